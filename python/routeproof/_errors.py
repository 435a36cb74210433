"""The exceptions."""


class InputError(ValueError):
    """The problem, plan, file or option is at fault. The message names the place and the cause."""

    __module__ = "routeproof"


class InternalError(RuntimeError):
    """The solver is at fault. Nothing is proven by a run that ends this way."""

    __module__ = "routeproof"
