/* A whole program for the tiny drivers. Its background shows the frame, the clock and the controller, and its
   triangle has the colour in a file. Its argument makes it misbehave in its second frame. */
#include <SDL.h>
#include <time.h>
#ifdef GEKKO
#include <gccore.h>
void glViewport(int x, int y, int width, int height);
static int is_a_held(void) { return PAD_ScanPads() && PAD_ButtonsHeld(0) & PAD_BUTTON_A; }
#define COLOR_FILE "sd:/DATA/../data/Color.txt"
#else
#include <kos.h>
#define glViewport(...)
static int is_a_held(void) { return ((cont_state_t *)maple_dev_status(maple_enum_type(0, MAPLE_FUNC_CONTROLLER)))->a; }
#define COLOR_FILE "/rd/../../DATA/Color.txt"
#endif

void glClearColor(float, float, float, float), glClear(unsigned), glColor3f(float, float, float);
void glBegin(unsigned), glVertex3f(float, float, float), glEnd(void);

static void misbehave(const char *how) {
  if (!strcmp(how, "exit")) exit(3);
  if (!strcmp(how, "crash")) *(volatile int *)8 = 1;
  if (!strcmp(how, "write")) printf("wrote %d", !!fopen("data/color.txt", "w") + !!fopen("absent.txt", "r"));
}

int main(int argc, char **argv) {
  float r = 0, g = 0, b = 0;
  int width, height, presses = 0;
  FILE *file = fopen(COLOR_FILE, "r");
  if (!file || fscanf(file, "%f %f %f", &r, &g, &b) != 3) return puts("no colour"), 1;
  while (argc > 1 && !strcmp(argv[1], "wait")) SDL_Delay(10);
  srand(time(NULL));
  SDL_Init(SDL_INIT_VIDEO | SDL_INIT_GAMECONTROLLER);
  SDL_Window *window = SDL_CreateWindow("test", 0, 0, 1, 1, SDL_WINDOW_OPENGL);
  SDL_GL_CreateContext(window);
  SDL_GetWindowSize(window, &width, &height);
  glViewport(0, 0, width, height);
  for (int frame = 1;; frame++) {
    for (SDL_Event event; SDL_PollEvent(&event);) {
      if (event.type == SDL_CONTROLLERDEVICEADDED) SDL_GameControllerOpen(event.cdevice.which);
      presses += event.type == SDL_CONTROLLERBUTTONDOWN && event.cbutton.button == SDL_CONTROLLER_BUTTON_A;
    }
    if (frame == 2 && argc > 1) misbehave(argv[1]);
    glClearColor(SDL_GetTicks() >= 1000, is_a_held(), presses == 2, 1);
    glClear(0x4000);
    glColor3f(r, g, b);
    glBegin(4);
    glVertex3f(-1, -1, 0), glVertex3f(rand() % 100 / 100.0f, -1, 0), glVertex3f(-1, 1, 0);
    glEnd();
    SDL_GL_SwapWindow(window);
  }
}
