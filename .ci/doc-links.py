"""Follows each link in the manual as rustdoc wrote it. rustdoc itself checks no heading."""

import re
import sys
from pathlib import Path

docs = Path(sys.argv[1])
pages = [docs / "index.html", docs / "derive.JsonApiError.html", *docs.glob("guide/*/index.html")]
assert 'id="on-a-field"' in pages[1].read_text(), "the derive's page lacks its keys"
assert docs / "guide/tutorial/index.html" in pages, "there is no tutorial"

for page in pages:
    text = page.read_text().split('class="docblock"', 1)[1]
    for link in re.findall(r'<a href="([^":]*)"', text):
        file, _, heading = link.partition("#")
        target = page.parent / file if file else page
        assert target.is_file(), f"{link} in {page}"
        assert not heading or f'id="{heading}"' in target.read_text(), f"{link} in {page}"
print(f"the links work in {len(pages)} pages of the packaged API docs")
