def report(stock: dict[str, float], width: int = 0x10) -> None:
    """Prints a row for each item."""
    for name, price in sorted(
        stock.items(),  # line ends do not count in brackets
    ):
        if price > 1_000.5:
            print(f"{name!r:>{width}} costs {f"{price:.2f}"} {{net}}")

    print(rb"\d+", 'done')
