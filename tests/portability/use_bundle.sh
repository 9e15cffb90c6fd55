#!/usr/bin/env bash
# Run by scripts/portability, as an ordinary user of a bare system. It leaves its outputs in ~/made.
set -euo pipefail
cd
((EUID != 0)) && [[ ! -e /etc/fonts && ! -e /usr/bin/python3 ]] || exit 1
tar -xzf tetrazoom-*.tar.gz
mv tetrazoom-*/ "my programs é"
top="$HOME/my programs é"
mkdir bin made
ln -s "$top/bin/tetrazoom" bin
PATH=$HOME/bin:$PATH
cd made

cp "$top/share/tetrazoom/scenes/music/drop.opus" .
cat >a.yaml <<'SCENE'
fractal: tetration
color: {look: marble}
video: {size: 256x144, duration: 0.3}
audio: drop.opus
overlays:
  - {type: title, text: Tower, fade: 0, size: 0.5}
  - {type: caption, text: "α 塔 🌀"}
  - {type: math, text: 'z_{n+1} = \sqrt{c^{z_n}}', fade: 0, position: top-left, size: 0.7}
SCENE
# No warning is in order, such as one of a missing font.
quietly() { tetrazoom "$@" --quiet 2>errors && [[ ! -s errors ]] || ! cat errors; }
quietly check a.yaml
for format in png jpg tif exr webp avif heic jp2 gif bmp tga ppm hdr dpx fits sgi rla ico; do quietly still a.yaml -o "a.$format"; done
for codec in h264 h265 vp9 av1 prores prores4444 ffv1; do quietly render a.yaml --set "video.codec=$codec" -o "$codec.mkv"; done
for container in mp4 mov webm y4m; do quietly render a.yaml -o "a.$container"; done
quietly render a.yaml --set audio= -o film.gif
for carrier in a.jpg a.exr a.avif a.heic a.mp4; do quietly check "$carrier"; done
quietly listen drop.opus | grep -q '"tempo": 12[34]'
quietly batch "$top/share/tetrazoom/scenes" -o gallery --stills --size 160x90

tetrazoom studio a.yaml --port 8417 --quiet >address &
trap 'kill $!' EXIT
until [[ -s address ]]; do kill -0 $! && sleep 0.1; done
exec 3<>/dev/tcp/127.0.0.1/8417
printf 'GET /?%s HTTP/1.0\r\nHost: 127.0.0.1:8417\r\n\r\n' "$(cut -d '?' -f 2 address)" >&3
grep -qi '<title>' <&3
[[ -s $top/licenses/README ]] && grep -rqi 'general public license' "$top"/licenses/*x264*
