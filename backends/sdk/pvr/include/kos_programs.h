/* What a whole program asks of KallistiOS: the controller, files and sleep. There are no threads. */
#pragma once
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/cdefs.h>
#include <unistd.h>
__BEGIN_DECLS

/* The program's folder of files is there from the start, as /rd, /cd, /pc and /sd. */
#define KOS_INIT_FLAGS(...) extern int kos_nothing
#define KOS_INIT_ROMDISK(...) extern int kos_nothing
#define fs_romdisk_mount(...) 0
typedef int file_t;
#define FILEHND_INVALID (-1)
#define fs_open open
#define fs_close close
#define fs_read read
#define fs_seek lseek
#define fs_chdir chdir
#define fs_tell(file) lseek(file, 0, SEEK_CUR)
size_t fs_total(file_t file);
ssize_t fs_load(const char *path, void **contents);
enum { DCLOAD_TYPE_NONE = -1 };

#define arch_exit() exit(0)
#define thd_sleep(milliseconds) ((void)usleep(1000 * (milliseconds)))
#define timer_spin_sleep thd_sleep
#define thd_pass() ((void)0)
#define irq_disable() 0
#define irq_restore(state) ((void)(state))

/* Code that starts threads compiles, and is a link error only if it can be reached. */
typedef struct kthread { char label[256]; struct { uint32_t pc, pr; } context; } kthread_t;
enum { PRIO_DEFAULT = 10 };
kthread_t *thd_create(int detach, void *(*routine)(void *), void *argument);
int thd_join(kthread_t *thread, void **result);
int thd_set_prio(kthread_t *thread, int priority);
int thd_each(int (*visit)(kthread_t *, void *), void *argument);

enum {
  CONT_C = 1, CONT_B = 2, CONT_A = 4, CONT_START = 8, CONT_DPAD_UP = 0x10, CONT_DPAD_DOWN = 0x20,
  CONT_DPAD_LEFT = 0x40, CONT_DPAD_RIGHT = 0x80, CONT_Z = 0x100, CONT_Y = 0x200, CONT_X = 0x400, CONT_D = 0x800,
  CONT_RESET_BUTTONS = CONT_A | CONT_B | CONT_X | CONT_Y | CONT_START
};
enum { MAPLE_FUNC_CONTROLLER = 1 << 24, MAPLE_FUNC_MEMCARD = 2 << 24, MAPLE_FUNC_LCD = 4 << 24, MAPLE_FUNC_KEYBOARD = 64 << 24 };

typedef struct cont_state {
  union {
    uint32_t buttons;
    struct { uint32_t c : 1, b : 1, a : 1, start : 1, dpad_up : 1, dpad_down : 1, dpad_left : 1, dpad_right : 1, z : 1, y : 1, x : 1, d : 1; };
  };
  int ltrig, rtrig, joyx, joyy, joy2x, joy2y;
} cont_state_t;
typedef struct maple_device { int valid, port, unit; struct { uint32_t functions; } info; } maple_device_t;
typedef void (*cont_btn_callback_t)(uint8_t address, uint32_t buttons);

/* There is one controller, in the first port. */
maple_device_t *maple_enum_type(int index, uint32_t functions);
maple_device_t *maple_enum_dev(int port, int unit);
void *maple_dev_status(maple_device_t *device);
int cont_btn_callback(uint8_t address, uint32_t buttons, cont_btn_callback_t callback);
#define MAPLE_FOREACH_BEGIN(functions, type, name) \
  for (maple_device_t *kos_device = maple_enum_type(0, functions); kos_device; kos_device = NULL) { \
    type *name = (type *)maple_dev_status(kos_device);
#define MAPLE_FOREACH_END() }

__END_DECLS
