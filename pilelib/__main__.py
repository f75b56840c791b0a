"""python -m pilelib report FILE …, capacity LOG …, design LOG … and log LOG …"""

import sys

from pilelib._app import flags

if __name__ == "__main__":
    given = flags.parser().parse_args()
    from pilelib._app import command  # it loads matplotlib, which --help should not wait for

    sys.exit(command.run(vars(given)))
