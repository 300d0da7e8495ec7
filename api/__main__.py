import sys

from certalg.commands.main import main

sys.exit(main())
