"""Puts the jars into the package. In a checkout Maven builds them, unless MENISCUS_JARS names a folder that has them."""
import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
PACKAGED = HERE / "src" / "meniscus" / "jars"


def built_jars() -> Path:
    if "MENISCUS_JARS" in os.environ:
        return Path(os.environ["MENISCUS_JARS"])
    jars = ROOT / "bindings" / "jars" / "target" / "jars"
    stamp = jars / "jvm.options"
    sources = [*ROOT.glob("bundles/**/src/main/**/*"), *ROOT.glob("bindings/jars/*.*")]
    if not stamp.exists() or any(source.stat().st_mtime > stamp.stat().st_mtime for source in sources):
        maven = shutil.which("mvn") or str(ROOT / "mvnw")
        subprocess.run([maven, "-B", "-q", "-Dquick", "-DlauncherOnly", "-pl", "bindings/jars", "-am", "package"], cwd=ROOT, check=True)
        stamp.touch()
    return jars


if "MENISCUS_JARS" in os.environ or (ROOT / "bindings" / "jars" / "pom.xml").exists():
    shutil.rmtree(PACKAGED, ignore_errors=True)
    shutil.rmtree(HERE / "build", ignore_errors=True)
    shutil.copytree(built_jars(), PACKAGED)
elif not PACKAGED.exists():
    raise SystemExit("meniscus: build the package in a checkout of the whole project, or name the jars' folder in MENISCUS_JARS")

setup()
