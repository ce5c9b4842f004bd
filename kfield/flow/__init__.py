"""The published equations as pure array functions, in metres and days."""
