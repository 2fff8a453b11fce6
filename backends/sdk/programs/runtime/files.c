/* Every path leads into the folder that the process was started in, which stands for the romdisk or the card. As
   on those, case does not matter. It is read-only, so that no run changes the next. The linker sends the plain
   names here. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include "runner.h"

FILE *__real_fopen(const char *, const char *);
int __real_open(const char *, int, ...);
DIR *__real_opendir(const char *);
int __real_stat64(const char *, struct stat64 *);
int __real_access(const char *, int);

static char current[PATH_MAX] = ".";

/* What follows a device such as "sd:" or "/rd", or null for a relative path. */
static const char *past_device(const char *path) {
  static const char *const mounts[] = {"/rd", "/cd", "/pc", "/sd"};
  const size_t name = strcspn(path, ":/");
  if (path[name] == ':') return path + name + 1;
  for (size_t i = 0; i < sizeof mounts / sizeof *mounts; i++) {
    if (!strncmp(path, mounts[i], 3) && (!path[3] || path[3] == '/')) return path + 3;
  }
  return *path == '/' ? path : NULL;
}

/* Appends a name to a folder's path, spelt as the folder has it. */
static void descend(char *path, const char *name, int length) {
  char *const end = path + strlen(path);
  const size_t room = PATH_MAX - (end - path);
  snprintf(end, room, "/%.*s", length, name);
  if (room < 2 || !__real_access(path, F_OK)) return;
  *end = 0;
  DIR *folder = __real_opendir(path);
  *end = '/';
  for (struct dirent64 *entry; folder && (entry = readdir64(folder));) {
    if (!strcasecmp(entry->d_name, end + 1)) strcpy(end + 1, entry->d_name);
  }
  if (folder) closedir(folder);
}

/* The path on the PC. It is good until the next call. */
static const char *resolve(const char *path) {
  static char resolved[PATH_MAX];
  const char *rest = past_device(path);
  strcpy(resolved, rest ? "." : current);
  for (rest = rest ?: path; *rest; rest += *rest == '/') {
    const int length = strcspn(rest, "/");
    char *const last = strrchr(resolved, '/');
    if (length == 2 && !strncmp(rest, "..", 2)) *(last ?: resolved + 1) = 0;
    else if (length > 1 || (length && *rest != '.')) descend(resolved, rest, length);
    rest += length;
  }
  return resolved;
}

static const char *resolve_to_read(const char *path) {
  const char *resolved = resolve(path);
  if (__real_access(resolved, F_OK)) sdk_warn("%s is not among the program's files", path);
  return resolved;
}

static int refuse(const char *path) {
  sdk_warn("the program may not change %s: its files are read-only", path);
  return errno = EROFS, -1;
}

FILE *__wrap_fopen(const char *path, const char *mode) {
  return strpbrk(mode, "wa+") ? refuse(path), NULL : __real_fopen(resolve_to_read(path), mode);
}

int __wrap_open(const char *path, int flags, ...) {
  return flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC) ? refuse(path) : __real_open(resolve_to_read(path), flags);
}

/* Sending the output to a log is common, and the stream stays as it was. */
FILE *__real_freopen(const char *, const char *, FILE *);
FILE *__wrap_freopen(const char *path, const char *mode, FILE *stream) {
  if (!path) return stream;
  return strpbrk(mode, "wa+") ? refuse(path), NULL : __real_freopen(resolve_to_read(path), mode, stream);
}

int __wrap_chdir(const char *path) {
  DIR *folder = __real_opendir(resolve(path));
  if (!folder) return -1;
  strcpy(current, resolve(path));
  return closedir(folder);
}

FILE *__wrap_fopen64(const char *path, const char *mode) { return __wrap_fopen(path, mode); }
int __wrap_open64(const char *path, int flags, ...) { return __wrap_open(path, flags); }
DIR *__wrap_opendir(const char *path) { return __real_opendir(resolve(path)); }
int __wrap_stat64(const char *path, struct stat64 *out) { return __real_stat64(resolve(path), out); }
int __wrap_access(const char *path, int mode) { return __real_access(resolve(path), mode); }

/* A PC's inode numbers may not fit the plain structure. */
int __wrap_stat(const char *path, struct stat *out) {
  struct stat64 whole;
  if (__wrap_stat64(path, &whole)) return -1;
  *out = (struct stat){.st_mode = whole.st_mode, .st_size = whole.st_size, .st_nlink = 1};
  return 0;
}

int __wrap_creat(const char *path, mode_t mode) { return refuse(path); }
int __wrap_mkdir(const char *path, mode_t mode) { return refuse(path); }
int __wrap_rmdir(const char *path) { return refuse(path); }
int __wrap_remove(const char *path) { return refuse(path); }
int __wrap_unlink(const char *path) { return refuse(path); }
int __wrap_rename(const char *path, const char *to) { return refuse(path); }
