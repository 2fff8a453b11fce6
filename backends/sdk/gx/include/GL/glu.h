/* Stands in for the small part of GLU that sets up a view and makes mipmaps. A driver's own GLU comes first. */
#pragma once
#include <GL/gl.h>
#include <sys/cdefs.h>
__BEGIN_DECLS

void gluPerspective(double degrees, double aspect, double near, double far);
void gluOrtho2D(double left, double right, double bottom, double top);
void gluLookAt(double eye_x, double eye_y, double eye_z, double x, double y, double z, double up_x, double up_y, double up_z);
void gluPickMatrix(double x, double y, double width, double height, int viewport[4]);
/* For images of GL_UNSIGNED_BYTE. Of the unpacking settings, only the alignment is read. */
int gluBuild2DMipmaps(unsigned target, int internal_format, int width, int height, unsigned format, unsigned type, const void *pixels);
const unsigned char *gluErrorString(unsigned error);

__END_DECLS
