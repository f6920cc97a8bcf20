# A desktop portal that knows one setting. Each line of standard input is its new value.
import os
import sys

import dbus
import dbus.service
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

SETTINGS = "org.freedesktop.portal.Settings"
KEY = ("org.freedesktop.appearance", "color-scheme")


class Portal(dbus.service.Object):
    value = int(sys.argv[1])

    # The real one wraps the value twice.
    @dbus.service.method(SETTINGS, "ss", "v")
    def Read(self, namespace, key):
        assert (namespace, key) == KEY
        return dbus.UInt32(self.value, variant_level=2)

    @dbus.service.signal(SETTINGS, "ssv")
    def SettingChanged(self, namespace, key, value):
        pass

    def change(self, *_):
        self.value = int(sys.stdin.readline())
        self.SettingChanged(*KEY, dbus.UInt32(self.value))
        self.SettingChanged(KEY[0], "contrast", dbus.UInt32(3 - self.value))
        return True


bus = dbus.SessionBus(mainloop=DBusGMainLoop())
portal = Portal(bus, "/org/freedesktop/portal/desktop")
name = dbus.service.BusName("org.freedesktop.portal.Desktop", bus)
GLib.io_add_watch(sys.stdin, GLib.IO_IN, portal.change)
os.write(1, b"ready")
GLib.MainLoop().run()
