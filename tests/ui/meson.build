# The cases of the one window test. Each file has a function that tests/ui/main.c calls.
ui_test_sources = files(
)
