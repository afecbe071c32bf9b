"""Embeds the module with no JavaScript.

    pip install wasmtime
    python3 embed.py target/npm/simd128.wasm "value 12"
"""

import sys

import wasmtime

CARRY_ON = 0


def ask(path: str, request: str) -> tuple[int, str]:
    """Returns the status and the response."""
    store = wasmtime.Store()
    signature = wasmtime.FuncType([wasmtime.ValType.f64()], [wasmtime.ValType.i32()])
    progress = wasmtime.Func(store, signature, lambda done: CARRY_ON)
    module = wasmtime.Module.from_file(store.engine, path)
    exports = wasmtime.Instance(store, module, [progress]).exports(store)

    def call(name: str, *arguments: int) -> int:
        return exports[f"bernoulli_{name}"](store, *arguments) & 0xFFFFFFFF

    data = request.encode()
    exports["memory"].write(store, data, call("request", len(data)))
    status = call("run")
    start = call("response")
    return status, exports["memory"].read(store, start, start + call("response_length")).decode()


if __name__ == "__main__":
    status, response = ask(sys.argv[1], sys.argv[2])
    print(response, file=sys.stderr if status else sys.stdout)
    sys.exit(status)
