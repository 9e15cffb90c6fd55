"""A real two-node Slurm cluster that lives in private namespaces, sees only loopback, and ends with its process."""

import os
import pathlib
import shutil
import subprocess
import sys
import tempfile

from support import skip_all, wait_until

UNSHARE = ["unshare", "--fork", "--kill-child", "--pid", "--mount-proc", "--net", "--uts"]


def enter_namespaces():
    """Runs this script again as process 1 of new namespaces, or exits as skipped."""
    if os.getpid() == 1 and os.environ.get("TETRAZOOM_IN_CLUSTER"):
        return
    if os.geteuid() != 0 or not shutil.which("slurmctld") or subprocess.run([*UNSHARE, "true"], check=False).returncode != 0:
        skip_all("it needs Slurm, root, and permission to make namespaces")
    os.execvpe(UNSHARE[0], [*UNSHARE, sys.executable, "-B", *sys.argv], os.environ | {"TETRAZOOM_IN_CLUSTER": "1"})


def start_cluster(**changes):
    """Returns the folder with its state and logs, which is removed when it is dropped."""
    keeper = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    home = pathlib.Path(keeper.name)
    home.chmod(0o755)
    # With 127.0.0.1 as the only address, Slurm resolves no IPv4 name.
    for command in ("hostname localhost", "ip link set lo up", "ip address add 127.0.0.9/8 dev lo"):
        subprocess.run(command.split(), check=True)
    settings = {
        "ClusterName": "tetrazoom", "SlurmctldHost": "localhost(127.0.0.1)", "SlurmUser": "root", "AuthInfo": f"socket={home}/munge",
        "StateSaveLocation": home, "SlurmdSpoolDir": f"{home}/%n", "SlurmctldPidFile": f"{home}/controller.pid", "SlurmdPidFile": f"{home}/%n.pid",
        "ProctrackType": "proctrack/linuxproc", "TaskPlugin": "task/none", "SelectType": "select/cons_tres", "SlurmdParameters": "config_overrides",
        "SchedulerParameters": "sched_interval=1,batch_sched_delay=0", "MpiDefault": "none", "MaxArraySize": 3,
        **changes,
    }
    lines = [f"{key}={value}" for key, value in settings.items()]
    lines += [f"NodeName=node{k} NodeHostname=localhost NodeAddr=127.0.0.1 Port={16800 + k} CPUs=1 RealMemory=2000" for k in (1, 2)]
    (home / "slurm.conf").write_text("\n".join(lines + ["PartitionName=main Nodes=ALL Default=YES\n"]))
    (home / "cgroup.conf").write_text("CgroupPlugin=cgroup/v1\n")
    os.environ["SLURM_CONF"] = str(home / "slurm.conf")

    def launch(*command):
        with open(home / "daemons.log", "a", encoding="utf-8") as log:
            subprocess.Popen(command, stdout=log, stderr=log)

    (home / "key").touch(0o600)
    (home / "key").write_bytes(os.urandom(128))
    launch("munged", "-F", "-f", f"--key-file={home}/key", f"--socket={home}/munge", f"--pid-file={home}/munge.pid", f"--seed-file={home}/seed")
    wait_until((home / "munge").exists)
    launch("slurmctld", "-D")
    for node in ("node1", "node2"):
        launch("slurmd", "-D", "-N", node)
    wait_until(lambda: slurm("sinfo", "-h", "-N", "-o", "%t") == ["idle", "idle"])
    return keeper


def slurm(*command):
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.split()
