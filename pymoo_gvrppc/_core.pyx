"""The one extension module, and the only door into compiled code. Callers validate what they pass.

The kernel's `.pxd` files hold inline functions, each file in a namespace of its own. The `.pxi`
files below hold the classes that own their memory and show them to Python.
"""

from ._kernel.support.checks cimport CHECKED

include "_kernel/plans/model.pxi"
include "_kernel/plans/solution.pxi"
include "_kernel/plans/evaluation.pxi"
include "_kernel/archive/archive.pxi"
include "_kernel/local/lane.pxi"
include "_kernel/paper/lane.pxi"
include "_kernel/directed/lane.pxi"
include "_kernel/genetic/breeder.pxi"
include "_kernel/testing/probe.pxi"

IS_CHECKED = CHECKED
