"""The answer side of the page: the verdict, the advice, the order and the charts."""
