/** The speed scenes. Each leans on one part of a pipeline, and all three ports can draw them. */
import { buildScene, offsetBy, type SceneBuilder } from "../../../backends/scene/builder.ts";
import type { Scene } from "../../../backends/scene/scene.ts";

const SIZE = [640, 480] as const;
const TEXTURE_SIDE = 128;
const CORNERS = [[0, 0], [1, 0], [1, 1], [0, 1]];

/** A number from 0 to 1 that looks random and is the same on every run. */
function scatter(index: number, salt: number): number {
  return (Math.imul(index + 1, 2654435761 + 2 * salt * 40503) >>> 0) / 2 ** 32;
}

function start(gl: SceneBuilder): void {
  gl.glClearColor(0.1, 0.1, 0.2, 1);
  gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
  gl.glEnable("GL_DEPTH_TEST");
  gl.glMatrixMode("GL_PROJECTION");
  gl.glFrustum(-0.8, 0.8, -0.6, 0.6, 1, 50);
  gl.glMatrixMode("GL_MODELVIEW");
}

function texture(gl: SceneBuilder, format: "GL_RGB" | "GL_RGBA"): void {
  const texels = Uint8Array.from({ length: 4 * TEXTURE_SIDE ** 2 }, (_, at) => {
    const [x, y] = [(at >> 2) % TEXTURE_SIDE, Math.floor((at >> 2) / TEXTURE_SIDE)];
    return [2 * x, 2 * y, (x ^ y) & 16 ? 230 : 60, 255 - 2 * Math.hypot(x - 64, y - 64)][at & 3];
  });
  gl.glEnable("GL_TEXTURE_2D");
  gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", "GL_LINEAR");
  gl.glTexImage2D(
    "GL_TEXTURE_2D",
    0,
    format,
    TEXTURE_SIDE,
    TEXTURE_SIDE,
    0,
    "GL_RGBA",
    "GL_UNSIGNED_BYTE",
    gl.data(texels),
  );
}

/** A textured square that leans away from the eye, so that it needs perspective correction. */
function square(gl: SceneBuilder, x: number, y: number, z: number, side: number, repeats: number): void {
  gl.glBegin("GL_QUADS");
  for (const [s, t] of CORNERS) {
    gl.glTexCoord2f(s * repeats, t * repeats);
    gl.glVertex3f(x + (s - 0.5) * side, y + (t - 0.5) * side, z - 0.1 * t * side);
  }
  gl.glEnd();
}

/** Screen-filling bilinear layers from back to front, so that each passes the depth test. */
export function fillScene(layers: number = 8, size: readonly [number, number] = SIZE): Scene {
  return buildScene(size, (gl) => {
    start(gl);
    texture(gl, "GL_RGB");
    for (let layer = 0; layer < layers; layer++) {
      gl.glColor3f(1, 0.5 + 0.5 * scatter(layer, 1), 0.5 + 0.5 * scatter(layer, 2));
      square(gl, 0, 0, -6 + 3 * layer / layers, 12, 4);
    }
  });
}

/** Translucent sprites that overlap many times. */
export function blendScene(sprites: number = 400, side: number = 0.9): Scene {
  return buildScene(SIZE, (gl) => {
    start(gl);
    texture(gl, "GL_RGBA");
    gl.glEnable("GL_BLEND");
    gl.glBlendFunc("GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA");
    gl.glDepthMask(false);
    for (let i = 0; i < sprites; i++) {
      gl.glColor4f(scatter(i, 1), scatter(i, 2), 1, 0.6);
      square(gl, 7 * scatter(i, 3) - 3.5, 5 * scatter(i, 500) - 2.5, -5, side, 1);
    }
  });
}

/** Indexed spheres of small triangles under four lights. */
function geometryScene(): Scene {
  const [columns, rows] = [96, 64];
  const points = Array.from({ length: (columns + 1) * (rows + 1) }, (_, i) => {
    const [around, down] = [
      2 * Math.PI * (i % (columns + 1)) / columns,
      Math.PI * Math.floor(i / (columns + 1)) / rows,
    ];
    return [Math.sin(down) * Math.sin(around), Math.cos(down), Math.sin(down) * Math.cos(around)];
  });
  const indices = Array.from({ length: columns * rows }, (_, cell) => {
    const top = cell + Math.floor(cell / columns), bottom = top + columns + 1;
    return [top, bottom, bottom + 1, top, bottom + 1, top + 1];
  }).flat();
  return buildScene(SIZE, (gl) => {
    start(gl);
    gl.glEnable("GL_CULL_FACE");
    gl.glEnable("GL_LIGHTING");
    (["GL_LIGHT0", "GL_LIGHT1", "GL_LIGHT2", "GL_LIGHT3"] as const).forEach((light, i) => {
      gl.glEnable(light);
      gl.glLightfv(light, "GL_DIFFUSE", [0, 1, 2, 3].map((channel) => channel === i ? 0.9 : 0.15));
      gl.glLightfv(light, "GL_POSITION", [8 * CORNERS[i][0] - 4, 8 * CORNERS[i][1] - 4, 1, i % 2]);
    });
    const [sphere, elements] = [gl.data(new Float32Array(points.flat())), gl.data(new Uint16Array(indices))];
    gl.glEnableClientState("GL_VERTEX_ARRAY");
    gl.glEnableClientState("GL_NORMAL_ARRAY");
    gl.glVertexPointer(3, "GL_FLOAT", 0, sphere);
    gl.glNormalPointer("GL_FLOAT", 0, sphere);
    for (let i = 0; i < 6; i++) {
      gl.glLoadIdentity();
      gl.glTranslatef(2.2 * (i % 3 - 1), i < 3 ? 1.1 : -1.1, -5);
      gl.glDrawElements("GL_TRIANGLES", indices.length, "GL_UNSIGNED_SHORT", elements);
    }
  });
}

/** A rippled sheet, as strips of GLdc's 32-byte vertices. */
function stripScene(): Scene {
  const [strips, length, stride] = [100, 256, 32];
  const vertices = new DataView(new ArrayBuffer(strips * length * stride));
  for (let i = 0; i < strips * length; i++) {
    const [s, t] = [(i % length >> 1) / (length / 2 - 1), (Math.floor(i / length) + 1 - i % 2) / strips];
    const floats = [7 * s - 3.5, 5 * t - 2.5, -4 + 0.2 * Math.sin(14 * s) * Math.cos(11 * t), 3 * s, 3 * t];
    vertices.setUint32(i * stride, i % length === length - 1 ? 0xf0000000 : 0xe0000000, true);
    floats.forEach((value, word) => vertices.setFloat32(i * stride + 4 + 4 * word, value, true));
    vertices.setUint32(i * stride + 24, 0xffff0000 | (128 + 127 * s) << 8 | 128 + 127 * t, true);
  }
  return buildScene(SIZE, (gl) => {
    start(gl);
    texture(gl, "GL_RGB");
    const base = gl.data(vertices);
    for (const array of ["GL_VERTEX_ARRAY", "GL_TEXTURE_COORD_ARRAY", "GL_COLOR_ARRAY"] as const) {
      gl.glEnableClientState(array);
    }
    gl.glVertexPointer(3, "GL_FLOAT", stride, offsetBy(base, 4));
    gl.glTexCoordPointer(2, "GL_FLOAT", stride, offsetBy(base, 16));
    gl.glColorPointer("GL_BGRA", "GL_UNSIGNED_BYTE", stride, offsetBy(base, 24));
    for (let strip = 0; strip < strips; strip++) gl.glDrawArrays("GL_TRIANGLE_STRIP", strip * length, length);
  });
}

export const SPEED_SCENES: Readonly<Record<string, () => Scene>> = {
  fill: fillScene,
  blend: blendScene,
  geometry: geometryScene,
  fastpath: stripScene,
};
