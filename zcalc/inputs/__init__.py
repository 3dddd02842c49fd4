"""The files that users bring: input files, load tables and member schedules."""
