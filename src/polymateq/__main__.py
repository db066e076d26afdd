"""`python -m polymateq`."""

from polymateq._cli.main import run

if __name__ == "__main__":
    run()
