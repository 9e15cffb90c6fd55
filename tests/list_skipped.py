"""Lists each test that CTest skipped, with its reason: list_skipped.py JUNIT.xml"""

import re
import sys
import xml.etree.ElementTree as xml

for test in xml.parse(sys.argv[1]).iter("testcase"):
    if test.find("skipped") is not None:
        reason = re.search(r"(?:: Skipped\n|^skipped: )(.*)", test.findtext("system-out", ""), re.MULTILINE)
        print(f"Skipped {test.get('name')}: {reason[1] if reason else 'it gave no reason'}")
