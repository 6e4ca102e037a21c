"""Our pins over the packages that Binder has already."""

import os
import subprocess
import sys

from launcher.environment import REQUIREMENTS

# The Jupyter packages of repo2docker 2026.4.0's Python 3.11 environment.
BINDER = """
ipykernel==7.0.1 ipywidgets==8.1.7 jupyter-client==8.6.3 jupyter-core==5.8.1
jupyter-offlinenotebook==0.3.2 jupyter-resource-usage==1.2.0 jupyter-server==2.17.0
jupyterhub==5.4.0 jupyterlab==4.4.9 jupyterlab-server==2.27.3 nbclient==0.10.2 nbconvert==7.16.6
nbformat==5.10.4 notebook==7.4.7 notebook-shim==0.2.4 pyzmq==27.1.0 tornado==6.5.2 traitlets==5.14.3
"""


def test_our_pins_leave_binders_environment_consistent(tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path], check=True)
    python = tmp_path / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    for step in (
        ["install", "--no-compile", *BINDER.split()],
        ["install", "--no-compile", "-r", REQUIREMENTS],
        ["check"],
    ):
        command = [sys.executable, "-m", "pip", "--python", python, *step]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
