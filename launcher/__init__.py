"""The code behind `./lab`."""
