/** What the SDK's shared parts need to know about one console. */
import type { Diagnostic, Port } from "../backend.ts";
import type { Capability } from "../capabilities/capabilities.ts";
import type { Call, Scene } from "../scene/scene.ts";
import type { Stream } from "../stream.ts";

/** A stand-in for a console's toolchain and system library. */
export interface Kit {
  /** The port whose cases a driver built with this kit runs. */
  port: Port;
  /** The prefix of the cross compiler's commands, which also names its Debian packages. */
  triple: string;
  /** The qemu-user command for the target. */
  emulator: string;
  /** The target's number in an ELF header. */
  elfMachine: number;
  /** The target's byte order. */
  littleEndian: boolean;
  /** Holds include/, which drivers see, runtime/, which every driver is linked with, and programs/. */
  directory: URL;
  /** Given to every compilation, ahead of the user's flags. */
  flags: readonly string[];
  /** Shell patterns for the flags of the console's compiler that the cross compiler must not get. */
  droppedFlags: readonly string[];
  /** A program that reads preprocessed source and writes it without the console's inline assembly. */
  translator?: URL;
  /** Files made from TypeScript tables, by their path in the toolchain, such as "include/x.h". */
  generatedFiles(): Record<string, string>;
  /** Lines that the console's own CMake toolchain file would have. */
  cmake: readonly string[];
  /** Usual names of the function that creates the context. The first one that the driver has is called. */
  init: readonly string[];
  /** Usual names of the function that ends a frame. A driver may have none. */
  swap: readonly string[];
  /** The calls with which a whole program ends a frame, for a message. */
  showsFrame: string;
  /** What a driver is taken to be able to do, unless its build says otherwise. */
  capabilities: readonly Capability[];
  /** Calls that a program has to make after `init` to get the context that a scene starts on. */
  prologue?(size: [number, number]): Call[];
  correction?: Correction;
  /** Starts on one scene's records. Only a `traced` capture keeps track of senders. */
  capture(size: [number, number], driver: DriverMemory, traced: boolean): Capture;
}

/** Makes up for an assumption of some drivers that holds on a console and not in the suite's scenes. */
export interface Correction<S extends Stream = Stream> {
  /** Stands beside every corrected scene. */
  note: string;
  /** Played once, before the first scene. */
  probe: Scene;
  isNeeded(probed: S): boolean;
  /** Changes the stream in place. */
  apply(stream: S): void;
}

/** The driver's memory. It can be reached only while a record from `sdk_ask` is being received. */
export interface DriverMemory {
  /** Gives zeros where the driver has no memory. */
  read(address: number, bytes: number): Uint8Array;
  write(address: number, bytes: Uint8Array): void;
}

/** Turns the records of one scene into its hardware stream. */
export interface Capture {
  /**
   * Takes a record that the kit's C sent during the scene's call with the given index, or outside any.
   * The payload is valid only until it returns or reads memory. A record from `sdk_ask` must get a reply, and no other may.
   */
  receive(kind: number, payload: DataView, call: number | undefined): Uint8Array | void;
  /** Drops the frames so far. The stream goes on from the state that they left. */
  forget(): void;
  /** Where in the driver's code each stretch of the stream comes from, in order. */
  senders?(): Sender[];
  /** What was sent, and what the kit has to say about it. */
  finish(): { stream: Stream; notes: Diagnostic[] };
}

/** The start of a stretch of the stream, and an address in the code that sent it. */
export interface Sender {
  offset: number;
  address: number;
}
