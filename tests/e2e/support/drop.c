// Drops a text/uri-list on a window, as a file manager does by XDND. Usage: drop WINDOW LIST
#include <X11/Xlib.h>
#include <stdlib.h>
#include <string.h>

static Display *display;
static Window source, target;
static Atom atom(const char *name) { return XInternAtom(display, name, False); }

static void tell(const char *type, long second, long third, long fifth) {
  XEvent event = {.xclient = {.type = ClientMessage, .window = target, .message_type = atom(type),
                              .format = 32, .data.l = {source, second, third, 0, fifth}}};
  XSendEvent(display, target, False, 0, &event);
}

int main(int count, char **args) {
  display = XOpenDisplay(NULL);
  target = atol(args[1]);
  source = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
  XSetSelectionOwner(display, atom("XdndSelection"), source, CurrentTime);
  tell("XdndEnter", 5L << 24, atom("text/uri-list"), 0);
  tell("XdndPosition", 0, 100 << 16 | 100, atom("XdndActionCopy"));
  for (XEvent event;;) {
    XNextEvent(display, &event);
    if (event.type == SelectionRequest) {
      XSelectionRequestEvent asked = event.xselectionrequest;
      XChangeProperty(display, asked.requestor, asked.property, asked.target, 8, PropModeReplace,
                      (unsigned char *)args[2], strlen(args[2]));
      XEvent reply = {.xselection = {.type = SelectionNotify, .requestor = asked.requestor,
                                     .selection = asked.selection, .target = asked.target,
                                     .property = asked.property, .time = asked.time}};
      XSendEvent(display, asked.requestor, False, 0, &reply);
    } else if (event.type == ClientMessage) {
      if (event.xclient.message_type == atom("XdndFinished")) return 0;
      tell("XdndDrop", 0, CurrentTime, 0);
    }
  }
}
