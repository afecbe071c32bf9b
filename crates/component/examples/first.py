"""Prints one Bernoulli number: python3 first.py target/component/bernoulli.wasm 12"""

import sys

from wasmtime import Store
from wasmtime.component import Component, Linker

store = Store()
instance = Linker(store.engine).instantiate(store, Component.from_file(store.engine, sys.argv[1]))
numbers = instance.get_export_index(store, "bernoulli:numbers/numbers@0.3.0")
bernoulli = instance.get_func(store, instance.get_export_index(store, "bernoulli", numbers))
result = bernoulli(store, int(sys.argv[2]))
if result.tag == "err":
    sys.exit(result.payload.message)
print(f"{result.payload.numerator}/{result.payload.denominator}")
