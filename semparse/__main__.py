"""`python -m semparse` is the `semparse` command."""

from semparse.cli.main import main

if __name__ == "__main__":
    main()
