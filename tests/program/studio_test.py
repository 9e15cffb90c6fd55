"""The studio's server."""

import http.client
import json
import os
import threading
import unittest
import unittest.mock
import urllib.parse

import yaml

from studio import SCENE, StudioTest
from support import SOURCE, decoded, ffmpeg, ffprobe, psnr, wait_until


class ServerTest(StudioTest):
    def request(self, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        self.addCleanup(connection.close)
        connection.request(method, path, body, headers or {})
        return connection.getresponse()

    def ask(self, action, status=200, **request):
        response = self.request("POST", f"/{self.token}/{action}", json.dumps(request), {"Content-Type": "application/json"})
        body = response.read()
        self.assertEqual(response.status, status, body)
        return body if action in ("preview", "frames") else json.loads(body)

    def change(self, text, *changes, time=0, status=200):
        result = self.ask("edit", status, text=text, time=time, changes=changes)
        return result.get("text", result.get("error"))

    def upload(self, name, data, use="sound", status=200, **query):
        query = urllib.parse.urlencode({"id": "a", "file": name, "use": use, "offset": 0, "size": len(data), **query})
        response = self.request("POST", f"/{self.token}/upload?{query}", data, {"Content-Type": "application/octet-stream"})
        body = json.loads(response.read())
        self.assertEqual(response.status, status, body)
        return body

    def finish(self, action, **request):
        self.ask(action, **request)
        return wait_until(lambda: (report := self.ask("progress"))["state"] != "running" and report)

    def test_strangers_are_refused(self):
        page = f"/?token={self.token}"
        self.assertEqual(self.request("GET", page).status, 200)
        tokenless = [("/", {}), ("/?token=" + "0" * 32, {}), ("/app.js", {})]
        for path, headers in tokenless + [(page, {"Host": "example.test"}), (page, {"Origin": "http://example.test"})]:
            self.assertEqual(self.request("GET", path, None, headers).status, 403, (path, headers))
        self.assertEqual(self.request("POST", "/open", "{}").status, 403)

    def test_it_listens_on_loopback_only_and_gives_way_on_a_used_port(self):
        with open("/proc/net/tcp", encoding="ascii") as table:
            listening = [line.split()[1] for line in table if line.split()[3] == "0A"]
        self.assertEqual([address for address in listening if address.endswith(f":{self.port:04X}")], [f"0100007F:{self.port:04X}"])
        second = self.start("studio", self.scene, "--port", self.port).stdout.readline()
        self.assertNotIn(urllib.parse.urlsplit(second).port, (None, self.port))

    def test_sizes_and_shapes_are_limited(self):
        self.assertEqual(self.request("POST", f"/{self.token}/describe", b" " * (5 << 20)).status, 413)
        self.assertEqual(self.request("POST", f"/{self.token}/describe", None, {"Transfer-Encoding": "chunked"}).status, 411)
        self.assertEqual(self.request("POST", f"/{self.token}/describe", "[" * 5000).status, 400)
        self.ask("preview", 400, text=SCENE, time=0, width=1e6, height=10)

    def test_nothing_outside_the_folder_is_read_or_written(self):
        outside = self.write("outside.map", "1 2 3\n")
        (self.scene.parent / "link.map").symlink_to(outside)
        (self.scene.parent / "a.mp4").symlink_to(outside)
        for name in ("../outside.map", outside, "link.map"):
            self.assertIn("outside the scene's folder", self.ask("describe", text=SCENE + f"color: {{palette: {name}}}")["errors"][0]["message"])
        for name in ("../b.yaml", str(self.folder / "b.yaml"), "b.sh"):
            self.ask("save", 403, name=name, text="x", version="")
        self.ask("render", 403, text=SCENE)
        self.assertEqual(self.request("GET", f"/{self.token}/video").status, 403)
        self.assertEqual(self.request("GET", f"/{self.token}/../../outside.map").status, 404)

    def test_saving_never_overwrites_a_change_on_disk(self):
        version = self.ask("open")["version"]
        self.scene.write_text(SCENE + "# theirs\n")
        self.ask("save", 409, name="a.yaml", text=SCENE + "# ours\n", version=version)
        self.assertEqual(self.scene.read_text(), SCENE + "# theirs\n")

    def test_a_formula_in_one_word_keeps_its_type_when_it_gains_a_key(self):
        edited = self.ask("edit", text="fractal: exp  # kept\n", changes=[{"set": "fractal.bailout", "value": "1e30"}])
        self.assertEqual(edited["text"], "fractal: {type: exp, bailout: 1e30}  # kept\n")

    def test_a_preview_is_the_still(self):
        pieces = self.ask("preview", text=SCENE, time=0, width=320, height=180)
        self.run_program("still", self.scene)
        self.assertTrue(bytes(byte for k, byte in enumerate(pieces[16:]) if k % 4 != 3) == decoded(self.folder / "a.png"))

    def test_a_render_can_be_cancelled(self):
        self.ask("render", text=SCENE.replace("320x180", "1080p, duration: 600"))
        wait_until(lambda: self.ask("progress")["done"])
        self.ask("cancel")
        wait_until(lambda: self.ask("progress")["state"] == "cancelled")
        self.assertEqual(os.listdir(self.scene.parent), ["a.yaml"])

    def test_each_tab_renders_beside_its_own_scene(self):
        self.ask("save", name="copy.yaml", text=SCENE, version="")
        self.assertEqual(self.finish("render", name="copy.yaml", text=SCENE.replace("320x180", "64x36"))["file"], "copy.mp4")
        self.assertEqual(self.finish("render", text=SCENE)["file"], "a.mp4")
        for name, width in (("a", 320), ("copy", 64)):
            video = self.scene.with_name(f"{name}.mp4")
            self.assertEqual(ffprobe(video, "-show_streams")["streams"][0]["width"], width)
            self.assertEqual(self.request("GET", f"/{self.token}/video?name={name}.yaml").read(), video.read_bytes())

    def test_every_codec_gives_its_file_and_a_preview_that_browsers_play(self):
        ffmpeg("-f", "lavfi", "-i", "sine=duration=1", self.scene.with_name("song.wav"))
        for codec, file in (("prores", "a.mov"), ("gif", "a.gif"), ("h265", "a.mp4"), ("ffv1", "a.mkv")):
            text = SCENE.replace("320x180", f"96x54, duration: 0.5, codec: {codec}") + "audio: song.wav"
            self.assertEqual(self.finish("render", text=text)["file"], file)
            self.assertEqual(self.request("GET", f"/{self.token}/output?file={file}").read(), self.scene.with_name(file).read_bytes())
            preview = self.folder / "preview.mp4"
            preview.write_bytes(self.request("GET", f"/{self.token}/video").read())
            stream = ffprobe(preview, "-show_streams")["streams"][0]
            self.assertEqual((stream["codec_name"], stream["pix_fmt"]), ("h264", "yuv420p"))
            self.assertGreater(psnr(decoded(preview), decoded(self.scene.with_name(file))), 24)
        self.assertEqual(self.request("GET", f"/{self.token}/output?file=a.yaml").status, 404)

    def test_a_scene_in_the_temporary_folder_gets_its_preview_too(self):
        with unittest.mock.patch.dict(os.environ, TMPDIR=str(self.scene.parent)):
            self.serve(self.scene)
        self.finish("render", text=SCENE.replace("320x180", "96x54, duration: 0.5, codec: h265"))
        preview = self.folder / "preview.mp4"
        preview.write_bytes(self.request("GET", f"/{self.token}/video").read())
        self.assertEqual(ffprobe(preview, "-show_streams")["streams"][0]["codec_name"], "h264")

    def test_missing_music_is_reported_before_any_work(self):
        self.write("art/text.mp3", "no sound")
        for name in ("none.mp3", "text.mp3"):
            self.assertIn(name, self.ask("describe", text=SCENE + f"audio: {name}")["scene"]["music"]["fault"])
            self.assertIn(name, self.ask("render", 400, text=SCENE + f"audio: {name}")["error"])
        ffmpeg("-f", "lavfi", "-i", "sine=duration=1", self.folder / "outside.wav")
        self.assertIn("outside the scene's folder", self.ask("sound", 400, text=SCENE + "audio: ../outside.wav")["error"])

    def test_a_dive_stays_in_the_picture_and_can_be_stopped(self):
        view = {"center": "1+0i", "logRadius": -4, "rotation": 0}
        self.assertIn("in this picture", self.ask("dive", 400, text=SCENE, time=0, view=view)["error"])
        view = {"center": "1.3+0i", "logRadius": -1.5, "rotation": 0}
        found = yaml.safe_load(self.ask("dive", text=SCENE, time=0, view=view)["text"])["keyframes"][1]
        offset = complex(found["center"].replace("i", "j")) - 1.3
        self.assertTrue(abs(offset.real) < 0.39 and abs(offset.imag) < 0.22, offset)

        answers = []
        tour = threading.Thread(target=lambda: answers.append(self.ask("tour", text=SCENE, time=0, seconds=900, seed=1, errand="mine")))
        tour.start()
        wait_until(lambda: self.ask("stop", errand="mine") and not tour.is_alive())
        self.assertEqual(answers, [{"stopped": True}])

    def test_an_upload_is_limited_and_stays_in_the_folder(self):
        song = ffmpeg("-f", "lavfi", "-i", "sine=duration=1", "-f", "flac", "-")
        for name in ("../song.flac", str(self.folder / "song.flac"), ".hidden.flac", ""):
            self.upload(name, song, status=403)
        self.assertIn("limit", self.upload("song.flac", song, status=413, size=2**30 + 1)["error"])
        self.upload("song.flac", song, status=400, size=100)
        self.assertIn("a.yaml", self.upload("a.yaml", b"no sound", status=400)["error"])
        self.assertEqual((os.listdir(self.scene.parent), self.scene.read_text()), (["a.yaml"], SCENE))

        self.assertEqual(self.upload("song.flac", song[:100], size=len(song)), {})
        self.assertEqual(self.upload("song.flac", song[100:], size=len(song), offset=100), {"file": "song.flac"})
        self.assertEqual(self.upload("song.flac", song), {"file": "song.flac"})
        self.assertEqual(self.upload("song.flac", song + b"\0"), {"file": "song-2.flac"})
        self.assertEqual(self.scene.with_name("song.flac").read_bytes(), song)

    def test_every_track_of_the_gallery_takes_a_key_without_changing_the_picture(self):
        gallery = self.ask("gallery")
        self.assertEqual(len(gallery), sum(scene.parent.name != "music" for scene in (SOURCE / "scenes").rglob("*.yaml")))
        tried = set()
        for exhibit in gallery:
            self.assertEqual(self.request("GET", f"/{self.token}/{exhibit['name']}.jpg").read(2), b"\xff\xd8")
            text = exhibit["text"]
            for control in self.ask("describe", text=text, time=1)["scene"]["controls"]:
                case = (control.get("track"), control.get("keyed"), control["given"])
                if "track" not in control or case in tried:
                    continue
                tried.add(case)
                keyed = self.change(text, {"lane": control["track"], "time": 1, "do": "add"})
                after = next(row for row in self.ask("describe", text=keyed, time=1)["scene"]["controls"] if row["id"] == control["id"])
                self.assertTrue(after["onKey"])
                self.assertEqual(after["value"] if control["value"] else "", control["value"], (exhibit["name"], control["id"]))
        self.assertLessEqual({"c", "bailout", "roots", "palette", "material", "light", "span", "parameters.k"}, {case[0] for case in tried})

    def test_a_key_leaves_its_keyframe_for_another_time_or_ease(self):
        text = SCENE + "  # the end\n  - {time: 4, radius: 1, light: 90}  # both\n"
        for change, expected in (
            ({"to": 2}, [{"time": 2, "light": 90}, {"time": 4, "radius": 1}]),
            ({"ease": "linear"}, [{"time": 4, "radius": 1}, {"time": 4, "ease": "linear", "light": 90}]),
        ):
            changed = self.change(text, {"lane": "light", "time": 4, "do": "move", **change})
            self.assertEqual(yaml.safe_load(changed)["keyframes"][1:], expected)
            self.assertTrue(changed.startswith(SCENE) and "# the end" in changed and "# both" in changed)
        fixed = yaml.safe_load(self.change(text, {"lane": "light", "time": 4, "do": "remove"}))
        self.assertEqual((fixed["color"], fixed["keyframes"][1]), ({"light": 90}, {"time": 4, "radius": 1}))

    def test_a_new_formula_keeps_all_that_still_applies(self):
        text = (
            "fractal: mandelbrot\ncolor: {look: gold, span: 10}\n"
            "keyframes: [{time: 0, radius: 1, bailout: 100}, {time: 6, radius: 0.1}]\n"
            "overlays: [{type: rays, angles: [1/3]}, {type: caption, text: Mine}]  # kept\n"
        )
        newton = self.change(text, {"fractal": "{type: newton}"})
        self.assertIn("# kept", newton)
        self.assertEqual(yaml.safe_load(newton), {
            "fractal": {"type": "newton"}, "color": {"look": "gold"}, "overlays": [{"type": "caption", "text": "Mine"}], "video": {"duration": 6}})
        typed = self.change(text, {"control": "fractal.formula", "value": "z^4 + k*c"})
        self.assertEqual(yaml.safe_load(typed)["fractal"], {"formula": "z^4 + k*c", "parameters": {"k": 0.1}})
        self.assertEqual(yaml.safe_load(typed)["keyframes"], [{"time": 0, "bailout": 100}])
        self.assertEqual(yaml.safe_load(self.change(typed, {"control": "fractal.formula", "value": "z^5 + c"}))["fractal"], {"formula": "z^5 + c"})
        self.assertIn("did you mean", self.change(typed, {"control": "fractal.formula", "value": "c*sinz"}, status=400))

    def edited(self, text, *changes, time=0):
        result = self.ask("edit", text=text, time=time, changes=changes)
        return yaml.safe_load(result["text"]), " ".join(result["notes"])

    def test_a_key_takes_its_comments_and_layout_along(self):
        first = "  # rest\n  - time: 1   # early\n    radius: 1\n    # and more\n"
        second = "  - time: 2\n    radius: 0.5  # near\n"
        moved = self.change(SCENE + first + second + "    light: 9  # low\n", {"lane": "camera", "time": 1, "do": "move", "to": 3},
                            {"lane": "light", "time": 2, "do": "move", "to": 4})
        self.assertEqual(moved, SCENE + second + first.replace("time: 1", "time: 3") + "  - time: 4\n    light: 9  # low\n")

    def test_a_formula_takes_a_setup_a_test_and_local_names(self):
        text = "fractal: {formula: z^4 + c}\n"
        for key, value in [("setup", "k = 1/c"), ("escape", "|im(z)| > 5"), ("formula", "w = z^2; w*w + k*zprev + c")]:
            text = self.change(text, {"control": f"fractal.{key}", "value": json.dumps(value)})
        wanted = {"formula": "w = z^2; w*w + k*zprev + c", "setup": "k = 1/c", "escape": "|im(z)| > 5"}
        self.assertEqual(yaml.safe_load(text)["fractal"], wanted)
        self.assertIn("must be a condition", self.change(text, {"control": "fractal.escape", "value": "z"}, status=400))
        self.assertNotIn("escape", self.change(text, {"control": "fractal.escape", "value": None}))

    def test_a_formula_keeps_its_animation_or_says_that_it_went(self):
        text = "fractal: {formula: c^z + k*z, z0: 1}\nkeyframes: [{time: 0, parameters: {k: 0}}, {time: 2, parameters: {k: 1}}]\n"
        scene, notes = self.edited(text, {"control": "fractal.formula", "value": "c^z + l*z"})
        self.assertEqual((scene, notes), (yaml.safe_load(text.replace("k*", "l*").replace("{k:", "{l:")), "l takes the value and the keys of k."))
        self.assertEqual(self.edited(text, {"control": "fractal.formula", "value": "c*sin(z)"}),
                         ({"fractal": {"formula": "c*sin(z)"}}, "That removed z0 and the animation of k."))
        julia = "fractal: julia\nkeyframes: [{time: 0, c: 0}, {time: 2, c: 1}]\n"
        scene, notes = self.edited(julia, {"fractal": "{type: tetration, plane: dynamic, c: 2}"})
        self.assertEqual((scene["keyframes"], notes), (yaml.safe_load(julia)["keyframes"], ""))
        self.assertEqual(self.edited(julia, {"control": "fractal.plane", "value": "parameter"})[1], "That removed the animation of c.")

    def test_a_new_length_keeps_a_loop_and_a_whole_sweep_and_a_drag_keeps_the_length(self):
        text = "fractal: exp\ncolor: {cycle: 0.125}\nvideo: {duration: 8}\nkeyframes: [{time: 0, bailout: 300}, {time: 8, bailout: 1e50}]\n"
        for length, turns in ((5, 1), (25, 3)):
            scene, notes = self.edited(text, {"control": "video.duration", "value": str(length)})
            self.assertAlmostEqual(scene["color"]["cycle"] * length, turns, 5)
            self.assertEqual(scene["keyframes"][1]["time"], length)
            self.assertRegex(notes, "set cycle to .* and the animation of bailout")
        scene, notes = self.edited(text, {"lane": "bailout", "time": 8, "do": "move", "to": 9})
        self.assertEqual((scene["video"], notes), ({"duration": 8}, "The film ends at 8 s, before the animation of bailout does."))

    def test_a_look_replaces_a_keyed_palette(self):
        text = SCENE + "  - {time: 1, palette: gilt}\n  - {time: 2, palette: aurora}\n"
        scene, notes = self.edited(text, {"control": "color.look", "value": "gold"})
        self.assertEqual((len(scene["keyframes"]), notes), (1, "That removed the animation of palette."))

    def test_a_stop_is_marked_as_unused_exactly_if_the_basins_do_not_show_it(self):
        def basins(palette):
            text = f"fractal: tetration\ncolor: {{look: jewel, basins: {json.dumps(palette)}}}"
            controls = self.ask("describe", text=text)["scene"]["controls"]
            return next(row["strip"] for row in controls if row["name"] == "basins"), self.ask("preview", text=text, time=0, width=160, height=90)

        strip, picture = basins("sapphire")
        self.assertEqual(strip["unused"], [])
        self.assertGreater(psnr(basins({"colors": strip["colors"], "cyclic": strip["cyclic"]})[1], picture), 33)
        for colors, cyclic in ((strip["colors"], strip["cyclic"]), (["navy"] * 12, True)):
            strip, picture = basins({"colors": colors, "cyclic": cyclic})
            for index in range(len(colors)):
                changed = basins({"colors": colors[:index] + ["red"] + colors[index + 1:], "cyclic": cyclic})[1]
                # Any stop may tint the faint halo round a basin.
                self.assertTrue(psnr(changed, picture) > 42 if index in strip["unused"] else psnr(changed, picture) < 55, index)
        self.assertEqual(strip["unused"], [7, 8, 9, 10, 11])

    def test_a_draft_is_superseded_only_as_it_was_seen(self):
        self.ask("draft", id="a1", draft='{"edited": 1}')
        seen = self.ask("drafts")["drafts"]
        self.ask("draft", id="a1", draft='{"edited": 2}')
        self.ask("draft", id="b2", draft='{"edited": 3}', supersedes=seen)
        self.assertEqual([draft["id"] for draft in self.ask("open")["drafts"]], ["b2", "a1"])
        self.ask("draft", 403, id="../x", draft="{}")

    def test_a_place_is_read_as_people_paste_it(self):
        for place, radius in (
            ("radius: 1e-3, center: -0.5+0.25i", "0.001"),
            ("  - time: 4  # mine\r\n    center: -0.5+0.25i\r\n    zoom: 200\r\n", "0.01"),
            ("{center: [-0.5, 0.25]}", "2.6"),
            ("-0.5, 0.25", "2.6"),
            ("-0.5 + 0.25i", "2.6"),
            ("-0.5 0.25", "2.6"),
            ("Re: -0.5\nIm: 0.25\n", "2.6"),
            ("Re: -0.5  Im: 0.25", "2.6"),
            ("Re: -0.5\r\nIm: -0.25\r\nZoom: 2E1\r\n", "0.1"),
        ):
            view = self.ask("place", text=SCENE, time=0, place=place)
            self.assertEqual((view["center"], view["radius"]), ("-0.5+0.25i", radius), place)
        self.ask("place", 400, text=SCENE, time=0, place="somewhere")

    def test_a_pasted_place_brings_its_formula_unless_the_scene_draws_the_same(self):
        place = "Re: -0.5\nIm: 0.25\nZoom: 2\nPower: 4\n"
        own = self.ask("place", text=SCENE, time=0, place=place)["fractal"]
        self.assertNotIn("fractal", self.ask("place", text=f"fractal: {own}", time=0, place=place))
        for key in ("setup: c = 1/c", "escape: re(z) > 2"):
            other = own.replace("{", "{" + key + ", ", 1)
            self.assertEqual(self.ask("place", text=f"fractal: {other}", time=0, place=place)["fractal"], own)

    def test_played_frames_are_the_videos(self):
        text = SCENE + "  - {time: 1, radius: 1}\n"
        self.write("b.yaml", text.replace("320x180", "64x36"))
        self.run_program("render", "b.yaml", "-o", "b/%d.png")
        stream = self.ask("frames", text=text, first=2, end=7, stride=2, width=64, height=36)
        size = 16 + 4 * 64 * 36
        self.assertEqual(len(stream), 3 * size)
        for k, frame in enumerate((2, 4, 6)):
            pixels = stream[k * size + 16:(k + 1) * size]
            self.assertTrue(bytes(byte for n, byte in enumerate(pixels) if n % 4 != 3) == decoded(self.folder / f"b/{frame}.png"))


if __name__ == "__main__":
    unittest.main()
