from fiabstudio.cli import main

raise SystemExit(main())
