"""The studio's list of layers."""

import unittest

from selenium.webdriver.support.select import Select

from studio import SCENE, PageTest


class LayersTest(PageTest):
    def names(self):
        return [card.get_attribute("data-layer") for card in self.find_all("#layers .layer")]

    def test_layers_are_added_ordered_edited_and_removed(self):
        self.scene.write_text(SCENE + "color: {look: silk}\n")
        self.load()
        self.click("#tab-color")
        self.assertEqual(self.names(), ["threads"])
        added = self.edit(lambda: Select(self.find("#add-layer")).select_by_visible_text("hairs"))
        self.assertEqual([layer["value"] for layer in added["color"]["layers"]], ["stripes", "hairs"])
        self.wait(lambda: len(self.find_all("#layers [data-drawn]")) == 2)
        pictures = self.browser.execute_script("return [...document.querySelectorAll('#layers canvas')].map((canvas) => canvas.toDataURL())")
        self.assertNotEqual(*pictures)

        self.edit(lambda: self.click("[data-layer=hairs] [value=lower]"))
        self.assertEqual(self.names(), ["threads", "hairs"])
        self.click("[data-layer=hairs] summary span")
        edited = self.edit(lambda: self.click("[data-control='layers.hairs.where'] [value=basins]"))
        self.assertEqual(edited["color"]["layers"][0]["where"], ["petals", "dust"])
        keyed = self.edit(lambda: self.click("[data-control='layers.hairs.opacity'] .key"))
        self.assertEqual(keyed["keyframes"][0]["layers"], {"hairs": {"opacity": 1}})

        removed = self.edit(lambda: self.click("[data-layer=hairs] summary [value=remove]"))
        self.assertEqual(removed["color"]["layers"], added["color"]["layers"][:1])
        self.assertNotIn("layers", removed["keyframes"][0])


if __name__ == "__main__":
    unittest.main()
