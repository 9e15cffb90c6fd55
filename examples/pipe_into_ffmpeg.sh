#!/usr/bin/env bash
# Encodes a scene with FFmpeg's own filters and codecs: pipe_into_ffmpeg.sh SCENE OUTPUT [OPTION...]
set -euo pipefail
scene=$1 output=$2
shift 2

# YUV4MPEG cannot say that its colours are BT.709's, so `setparams` does.
tetrazoom render "$scene" -o - "$@" |
  ffmpeg -v error -f yuv4mpegpipe -i - -vf setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709,vignette \
    -colorspace bt709 -color_primaries bt709 -color_trc bt709 -c:v libx264 -crf 18 -y "$output"
