/** The entry point of the bundle. */

export {};
