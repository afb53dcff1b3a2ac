"""The workbench page in headless Chromium, opened from disk."""

import os
import re
import shutil
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

PAGE = Path(os.environ["WORKBENCH_PAGE"]).resolve()


class Page:
    def __init__(self):
        browser = shutil.which("chromium") or shutil.which("google-chrome")
        driver = shutil.which("chromedriver")
        if not browser or not driver:
            raise unittest.SkipTest("needs chromium and chromedriver on the path")
        options = webdriver.ChromeOptions()
        options.binary_location = browser
        for switch in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                       "disable-background-networking", "disable-component-update",
                       "disable-dev-shm-usage", "hide-scrollbars",
                       *["no-sandbox"] * (os.geteuid() == 0)):
            options.add_argument(f"--{switch}")
        options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
        self.driver = webdriver.Chrome(service=Service(driver), options=options)

    def __getitem__(self, name):
        return self.driver.find_element(By.ID, name)

    def script(self, source, *arguments):
        return self.driver.execute_script(source, *arguments)

    def wait(self, condition):
        return WebDriverWait(self.driver, 90, 0.02).until(lambda _: condition())

    def settle(self):
        self.wait(lambda: not self.script("return document.querySelector('[aria-busy=true]')"))
        self.driver.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def start(self, width=1366, height=860, phone=False):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": phone})
        self.driver.execute_cdp_cmd("Emulation.setTouchEmulationEnabled",
                                    {"enabled": phone, "maxTouchPoints": 5})
        self.driver.get(PAGE.as_uri())
        self.settle()

    def open(self, path):
        self["file"].send_keys(os.path.abspath(path))
        self.wait(lambda: os.path.basename(path) in self["name"].text + self["message"].text)
        self.settle()

    def type(self, name, value):
        self[name].send_keys(Keys.CONTROL, "a", Keys.NULL, str(value))
        self.settle()

    def choose(self, label):
        self.driver.find_element(By.XPATH, f"//label[span='{label}']").click()
        self.settle()

    def touch(self, name, *steps):
        """Each step lists the fingers, as distances from the element's centre."""
        left, top, width, height = self.script(
            "const {x, y, width, height} = arguments[0].getBoundingClientRect();"
            "return [x, y, width, height]", self[name])
        kinds = ["touchStart", *["touchMove"] * (len(steps) - 1), "touchEnd"]
        for kind, fingers in zip(kinds, [*steps, []]):
            self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [
                {"id": number, "x": left + width / 2 + x, "y": top + height / 2 + y}
                for number, (x, y) in enumerate(fingers)]})
        self.settle()

    def curves(self, selector):
        """The heights of the points of each path, from 0 at the bottom of its plot to 1."""
        outlines = self.script("return [...document.querySelectorAll(arguments[0])]"
                               ".map(path => path.getAttribute('d'))", selector)
        return [[1 - float(y) / 100 for y in re.findall(r" ([-+\de.]+)", outline)]
                for outline in outlines]

    def table(self, name):
        return self.script("return [...arguments[0].rows].map("
                           "row => [...row.cells].map(cell => Number(cell.title)))", self[name])

    def chart(self):
        self.wait(lambda: "Largest" in self["chart"].get_attribute("aria-label"))
        return self["chart"].get_attribute("aria-label")

    def save(self, name):
        """Saves the result into the current folder, where it is expected as `name`."""
        self.driver.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": os.getcwd()})
        self["save"].click()
        self.wait(lambda: os.path.exists(name) and os.path.getsize(name) > 0)
        return name
