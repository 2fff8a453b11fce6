/** Chapter 6 of the OpenGL specification: reading, saving and restoring state. */
import { glSection as section } from "./section.ts";

export default [
  ...section("6", {
    "queries": "A query gives the value that was last set, and a command sets only its own state.",
    "conversions": [
      "Any type of glGet reads any state that one of them reads. Zero is false, and a number is rounded to an integer, but colours, normals, the depth range and the depth clear value are scaled to the integer's range.",
      "The text does not say which of the two applies to the alpha reference, and only the reference page scales a texture's priority. No case reads either as an integer.",
    ],
    "strings":
      "glGetString names the vendor, the renderer and the extensions, and gives a version that starts with major.minor.",
    "attribute-stack":
      "glPopAttrib restores the groups of state that the matching glPushAttrib named, and no others. The stack is at least 16 deep.",
    "client-attribute-stack":
      "Vertex arrays and pixel storage are saved on a stack of their own, at least 16 deep.",
    "initial": "A new context has the initial values of the state tables.",
    "limits": "Each limit of an implementation is at least the minimum of the state tables.",
  }),
];
