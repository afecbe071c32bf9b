import builtins
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any, Generic, Literal, Protocol, SupportsIndex, TypedDict, TypeVar, overload

from typing_extensions import Unpack

from ._answers import Estimate as Estimate
from ._calls import AgohReport as AgohReport
from ._calls import character_order as character_order
from ._native import MismatchError as MismatchError
from ._zeta import Zeta as Zeta

__version__: str

_Exact = TypeVar("_Exact", covariant=True)
_Index = SupportsIndex
_Indices = _Index | Iterable[_Index]
_Float = Literal["f64", "f32"]
_Part = Literal["numerator", "denominator"]
_Divisor = Literal["index", "factorial", "stirling"]

class _Mpf(Protocol):
    @property
    def _mpf_(self) -> Any: ...

_Point = _Index | Fraction | Decimal | float | str | _Mpf

class _Work(TypedDict, total=False):
    method: Literal["auto", "zeta", "multimodular"]
    threads: _Index
    max_memory: _Index
    progress: Callable[[float], object]

class _Options(_Work, total=False):
    # Only `bernoulli` takes these.
    plus: bool
    divide_by: _Divisor
    discriminant: _Index

class _Forms(_Work, total=False):
    part: _Part
    digits: _Index
    float: _Float
    mod: _Index
    text: bool
    skip_undefined: bool
    estimate: bool

class _AnyChoice(_Options, _Forms, total=False):
    character: str

class _Terms(Protocol[_Exact]):
    """A call whose form decides its type. With a character or `skip_undefined`, only the value does."""

    # An array has `__index__` too, so the iterables come first.
    @overload
    def __call__(
        self,
        n: Iterable[_Index],
        /,
        *,
        text: Literal[True],
        digits: _Index = ...,
        float: _Float = ...,
        mod: _Index = ...,
        part: _Part = ...,
        **options: Unpack[_Options],
    ) -> Iterator[str]: ...
    @overload
    def __call__(
        self, n: Iterable[_Index], /, *, digits: _Index, part: _Part = ..., **options: Unpack[_Options]
    ) -> Iterator[Decimal]: ...
    @overload
    def __call__(
        self, n: Iterable[_Index], /, *, float: _Float, part: _Part = ..., **options: Unpack[_Options]
    ) -> Iterator[builtins.float]: ...
    @overload
    def __call__(
        self, n: Iterable[_Index], /, *, mod: _Index, part: _Part = ..., **options: Unpack[_Options]
    ) -> Iterator[int]: ...
    @overload
    def __call__(self, n: Iterable[_Index], /, *, part: _Part, **options: Unpack[_Options]) -> Iterator[int]: ...
    @overload
    def __call__(self, n: Iterable[_Index], /, **options: Unpack[_Options]) -> Iterator[_Exact]: ...
    @overload
    def __call__(
        self,
        n: _Index,
        /,
        *,
        text: Literal[True],
        digits: _Index = ...,
        float: _Float = ...,
        mod: _Index = ...,
        part: _Part = ...,
        **options: Unpack[_Options],
    ) -> str: ...
    @overload
    def __call__(self, n: _Index, /, *, digits: _Index, part: _Part = ..., **options: Unpack[_Options]) -> Decimal: ...
    @overload
    def __call__(
        self, n: _Index, /, *, float: _Float, part: _Part = ..., **options: Unpack[_Options]
    ) -> builtins.float: ...
    @overload
    def __call__(self, n: _Index, /, *, mod: _Index, part: _Part = ..., **options: Unpack[_Options]) -> int: ...
    @overload
    def __call__(self, n: _Index, /, *, part: _Part, **options: Unpack[_Options]) -> int: ...
    @overload
    def __call__(self, n: _Index, /, **options: Unpack[_Options]) -> _Exact: ...
    @overload
    def __call__(self, n: _Indices, /, *, estimate: Literal[True], **options: Any) -> Estimate: ...
    @overload
    def __call__(self, n: _Indices, /, **options: Unpack[_AnyChoice]) -> Any: ...

bernoulli: _Terms[Fraction]
euler: _Terms[int]
genocchi: _Terms[int]
zigzag: _Terms[int]
zeta: _Terms[Zeta]

_Term = TypeVar("_Term", covariant=True)

class Cache(Generic[_Term]):
    @overload
    def __new__(cls, call: _Terms[_Term], /, **options: Unpack[_Options]) -> Cache[_Term]: ...
    @overload
    def __new__(cls, call: _Terms[Any], /, **options: Unpack[_AnyChoice]) -> Cache[Any]: ...
    def __getitem__(self, index: _Index) -> _Term: ...

@overload
def polynomial(n: Iterable[_Index], *, at: _Point = ..., euler: bool = ..., **options: Unpack[_Forms]) -> Any: ...
@overload
def polynomial(n: _Index, *, euler: bool = ..., **options: Unpack[_Work]) -> list[Fraction]: ...
@overload
def polynomial(n: _Index, *, at: _Point, euler: bool = ..., **options: Unpack[_Work]) -> Fraction: ...
@overload
def polynomial(n: _Indices, *, at: _Point = ..., euler: bool = ..., **options: Unpack[_Forms]) -> Any: ...
@overload
def power_sum(n: Iterable[_Index], *, to: _Point = ..., **options: Unpack[_Forms]) -> Any: ...
@overload
def power_sum(n: _Index, **options: Unpack[_Work]) -> list[Fraction]: ...
@overload
def power_sum(n: _Index, *, to: _Index, mod: _Index = ..., **options: Unpack[_Work]) -> int: ...
@overload
def power_sum(n: _Indices, *, to: _Point = ..., **options: Unpack[_Forms]) -> Any: ...
@overload
def pi(decimals: _Index, **options: Unpack[_Work]) -> Decimal: ...
@overload
def pi(decimals: _Index, *, text: Literal[True], **options: Unpack[_Work]) -> str: ...
@overload
def pi(decimals: _Index, *, estimate: Literal[True], **options: Unpack[_Work]) -> Estimate: ...
@overload
def irregular_pairs(primes: _Indices, *, euler: bool = ..., **options: Unpack[_Work]) -> Iterator[tuple[int, int]]: ...
@overload
def irregular_pairs(
    primes: _Indices, *, euler: bool = ..., estimate: Literal[True], **options: Unpack[_Work]
) -> Estimate: ...
@overload
def agoh(limit: _Index, *, exact: bool = ..., **options: Unpack[_Work]) -> AgohReport: ...
@overload
def agoh(limit: _Index, *, exact: bool = ..., estimate: Literal[True], **options: Unpack[_Work]) -> Estimate: ...
def verify(
    n: _Indices,
    text: str,
    /,
    *,
    sequence: Literal["bernoulli", "euler", "genocchi", "zigzag"] | _Divisor = ...,
    plus: bool = ...,
    part: Literal["numerator"] = ...,
    by_position: bool = ...,
    column: str | int = ...,
    **options: Unpack[_Work],
) -> None: ...
