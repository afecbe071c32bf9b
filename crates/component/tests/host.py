"""The component under wasmtime, as a plugin's host has it."""

from functools import cache
from pathlib import Path

from wasmtime import Engine, Store
from wasmtime.component import Component, Linker, Record, Variant

ROOT = Path(__file__).parents[3]
PATH = ROOT / "target/component/bernoulli.wasm"


class Refused(Exception):
    def __init__(self, refusal):
        super().__init__(refusal.message)
        self.argument = refusal.argument
        self.remedies = refusal.remedies


def record(**fields):
    made = Record()
    vars(made).update({name.replace("_", "-"): value for name, value in fields.items()})
    return made


def terms(name):
    return Variant("sequence", name)


def question(subject, first, last=None, *, step=1, part="whole", form=("exact",), skips=False, plus=False, memory=None):
    return record(
        subject=subject,
        indices=[record(first=first, last=first if last is None else last, step=step)],
        part=part,
        form=Variant(*form),
        skip_undefined=skips,
        plus=plus,
        max_memory=memory,
    )


@cache
def compiled():
    engine = Engine()
    return engine, Component.from_file(engine, str(PATH))


class Host:
    """An instance that is given no import, and perhaps a cap on its memory that it is not told of."""

    def __init__(self, memory=-1):
        engine, component = compiled()
        self.store = Store(engine)
        self.store.set_limits(memory_size=memory)
        self.instance = Linker(engine).instantiate(self.store, component)
        self.numbers = self.instance.get_export_index(self.store, "bernoulli:numbers/numbers@0.3.0")

    def call(self, name, argument):
        function = self.instance.get_func(self.store, self.instance.get_export_index(self.store, name, self.numbers))
        result = function(self.store, argument)
        function.post_return(self.store)
        # A result has a tag only where its two cases have one Python type.
        value = result.payload if isinstance(result, Variant) else result
        if hasattr(value, "remedies"):
            raise Refused(value)
        return value

    def next(self, answers):
        return self.call("[method]answers.next", answers)

    def rows(self, asked):
        answers = self.call("ask", asked)
        try:
            return list(iter(lambda: self.next(answers), None))
        finally:
            answers.drop(self.store)
