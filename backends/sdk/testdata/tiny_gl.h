/* The part of a very small OpenGL that is the same on both consoles: clears, and coloured immediate-mode
   primitives in clip coordinates. The file that includes it supplies draw_triangle. */
enum { GL_TRIANGLES = 4, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_QUADS, GL_QUAD_STRIP, GL_POLYGON };

typedef struct { float x, y, z; unsigned char r, g, b, a; } Vertex;

static void draw_triangle(const Vertex *a, const Vertex *b, const Vertex *c);

static Vertex current = {0, 0, 0, 255, 255, 255, 255}, clear_color, vertices[256];
static unsigned mode;
static int count;

static unsigned char to_byte(float value) { return value < 0 ? 0 : value > 1 ? 255 : value * 255 + 0.5f; }

static void set_color(Vertex *to, float r, float g, float b, float a) {
  to->r = to_byte(r), to->g = to_byte(g), to->b = to_byte(b), to->a = to_byte(a);
}

void glClearColor(float r, float g, float b, float a) { set_color(&clear_color, r, g, b, a); }
void glColor4f(float r, float g, float b, float a) { set_color(&current, r, g, b, a); }
void glColor3f(float r, float g, float b) { glColor4f(r, g, b, 1); }
void glBegin(unsigned primitive) { mode = primitive, count = 0; }

void glVertex3f(float x, float y, float z) {
  current.x = x, current.y = y, current.z = z;
  vertices[count++] = current;
}

void glEnd(void) {
  const Vertex *v = vertices;
  if (mode == GL_QUADS || mode == GL_QUAD_STRIP) count -= count % (mode == GL_QUADS ? 4 : 2);
  for (int i = 2; i < count; i++) {
    if (mode == GL_TRIANGLE_FAN || mode == GL_POLYGON) draw_triangle(v, v + i - 1, v + i);
    else if (mode == GL_QUADS && i % 4 >= 2) draw_triangle(v + i - i % 4, v + i - 1, v + i);
    else if (mode == GL_TRIANGLE_STRIP || mode == GL_QUAD_STRIP || (mode == GL_TRIANGLES && i % 3 == 2)) {
      draw_triangle(v + i - 2, v + i - 1, v + i);
    }
  }
}
