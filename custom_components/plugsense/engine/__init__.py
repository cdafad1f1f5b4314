"""The learning and the deciding: readings and a clock in, facts and plans out.

Nothing here imports Home Assistant, does I/O or reads a clock. Times are seconds since the Unix epoch.
`plug.Plug` is the way in.
"""

from . import aliases

aliases.install()
