/** A testable statement of one of the documents, in our own words. */
export interface Clause {
  /** Document, section and a short name: `opengx/4.1/stages`. */
  id: string;
  /** Which document says it. */
  document: keyof typeof DOCUMENTS;
  /** The section's number, or its heading where the document numbers none. */
  section: string;
  /** The rule, in a sentence or two that a failure can print. */
  rule: string;
  /** What the suite decided where the document is wrong or silent, and why. */
  ruling?: string;
  /** Why no case can check it. Every other clause must have a case. */
  untestable?: string;
}

/** The documents' titles, by the first part of a clause's id. */
export const DOCUMENTS = {
  opengx: "OpenGX",
  gldc: "GLdc Vertex Formats: From vec3f to fastpath to map_buffer",
  glkos: "GLdc's headers",
  pgl: "OpenGL on OS/2: PGL Specification",
  gl: "The OpenGL Graphics System: A Specification (Version 1.1)",
  gl2: "The OpenGL Graphics System: A Specification (Version 2.0)",
  ext: "The OpenGL extension specifications",
} as const;
