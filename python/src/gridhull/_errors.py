"""One exception for each way in which a command can fail."""


class GridhullError(Exception):
    """Any failure. Raised as it is, a fault in Gridhull or too little memory."""


class InputError(GridhullError, ValueError):
    """A case, patch, price or option cannot be used. The message says where, and what to do."""


class InfeasibleError(GridhullError):
    """No schedule meets the case's rules. The message gives the reasons, where they are known."""


class NoScheduleError(GridhullError):
    """The time limit or Ctrl-C came before the first schedule."""


class JavaNotFoundError(GridhullError):
    """There is no Java 17 or later. The message says how to get one."""


class GridhullWarning(UserWarning):
    """Something in the input was changed, skipped or doubted."""
