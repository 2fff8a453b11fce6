/* SDL's OpenGL on GLdc. */
#include <SDL.h>
#include "runner.h"

void glKosInit(void), glKosSwapBuffers(void);

void kit_create_context(void) { glKosInit(); }
void SDL_GL_SwapWindow(SDL_Window *window) { glKosSwapBuffers(); }
