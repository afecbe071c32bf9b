/** What a host such as workerd makes of an imported `.wasm` file: a `WebAssembly.Module`. */
declare const module: object;
export default module;
