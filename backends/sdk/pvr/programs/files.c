/* KallistiOS's file calls that the C library has no match for. */
#include <kos.h>

size_t fs_total(file_t file) {
  const off_t place = fs_tell(file), end = fs_seek(file, 0, SEEK_END);
  fs_seek(file, place, SEEK_SET);
  return end;
}

ssize_t fs_load(const char *path, void **contents) {
  const file_t file = fs_open(path, O_RDONLY);
  *contents = NULL;
  if (file < 0) return -1;
  const size_t size = fs_total(file);
  const ssize_t bytes = fs_read(file, *contents = malloc(size), size);
  fs_close(file);
  return bytes;
}
