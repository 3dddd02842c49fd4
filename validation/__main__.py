"""Print the validation table as Markdown. The exit status is 1 if a row does not hold."""

import sys

from validation.table import all_rows, markdown

sys.stdout.buffer.write(markdown().encode())
sys.exit(not all(row.holds for rows in all_rows().values() for row in rows))
