/* SDL has its own copy of OpenGL's headers. Here the driver's are used. */
#pragma once
#include <GL/gl.h>
#if __has_include(<GL/glext.h>)
#include <GL/glext.h>
#endif
