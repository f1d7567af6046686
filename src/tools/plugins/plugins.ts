/** A plugin for each bundler. They are typed by their shape, so that a user needs the types of no bundler but their own. */
export interface Plugins<Options> {
  vite(options?: Options): { name: string };
  rollup(options?: Options): { name: string };
  esbuild(options?: Options): { name: string; setup(build: unknown): void | Promise<void> };
  webpack(options?: Options): { apply(compiler: unknown): void };
  rspack(options?: Options): { apply(compiler: unknown): void };
}
