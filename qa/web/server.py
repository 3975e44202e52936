"""The server that runs the application: its address, its start and its end."""

import _thread
import ctypes
import ipaddress
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress

from waitress.server import create_server

from qa.register.database import opened
from qa.web.app import create_app
from qa.web.settings import Settings
from standards.phrases import InputError

TOKEN_VARIABLE = "SCREWQA_TOKEN"
_SHORTEST_TOKEN = 16
_STOP_SIGNALS = ("SIGTERM", "SIGHUP", "SIGBREAK")
# Windows' CTRL_CLOSE_EVENT. It ends the process when the handler returns, or after five seconds.
_CONSOLE_CLOSED, _CONSOLE_PATIENCE_S = 2, 5


def serve(
    host: str,
    port: int,
    settings: Settings,
    announce: Callable[[str], None],
    *,
    browser: bool,
) -> None:
    """Serves until it is interrupted or its terminal is closed. Requests under way get a few seconds to finish."""
    _check_access(host, settings.token)
    with _until_stopped():
        # A request trusts the register, so it is created, migrated and checked here.
        with opened(settings.register, create=True):
            app = create_app(settings)
        with _bound(host, port) as sockets:
            server = create_server(app, sockets=sockets, threads=8, ident="screwqa")
            shown = "127.0.0.1" if host in ("0.0.0.0", "localhost") else f"[{host}]" if ":" in host else host
            address = f"http://{shown}:{sockets[0].getsockname()[1]}/"
            announce(address)
            if browser:
                webbrowser.open(address)
            server.run()


def _check_access(host: str, token: str | None) -> None:
    if token is not None and len(token) < _SHORTEST_TOKEN:
        raise InputError("{} is too short. Give it at least {} random characters.", TOKEN_VARIABLE, _SHORTEST_TOKEN)
    if not (token or _is_loopback(host)):
        raise InputError(
            "--host {}: others could reach this address. Set an access token in {}, and put TLS in front.",
            host,
            TOKEN_VARIABLE,
        )


def _is_loopback(host: str) -> bool:
    """Only the addresses that the guard takes for its own."""
    try:
        return host == "localhost" or str(ipaddress.ip_address(host)) in ("127.0.0.1", "::1")
    except ValueError:
        return False


@contextmanager
def _bound(host: str, port: int) -> Iterator[list[socket.socket]]:
    """A socket for each address of the host. waitress's own would share a taken port on Windows."""
    name = {"localhost": "127.0.0.1", "*": None}.get(host, host.strip("[]"))
    with ExitStack() as closing:
        try:
            found = socket.getaddrinfo(name, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE)
            addresses = {address: family for family, *_, address in found}
            sockets = [closing.enter_context(_sole_socket(family, address)) for address, family in addresses.items()]
        except (OSError, ValueError) as error:
            raise InputError(
                "Cannot listen on {}, port {} ({}). Choose another with --host or --port.", host, port, error
            ) from None
        yield sockets


def _sole_socket(family: socket.AddressFamily, address: tuple[object, ...]) -> socket.socket:
    """A socket on an address where no other server is. What is left of a killed server does not stand in its way."""
    exclusive = getattr(socket, "SO_EXCLUSIVEADDRUSE", None)
    if exclusive is None:
        return _socket_with(socket.SO_REUSEADDR, family, address)
    # On Windows SO_REUSEADDR binds beside a running server, and the exclusive bind may be refused for minutes after
    # a kill, while the old connections linger. A bind with neither is refused only by a server that still runs.
    try:
        return _socket_with(exclusive, family, address)
    except OSError:
        return _socket_with(None, family, address)


def _socket_with(option: int | None, family: socket.AddressFamily, address: tuple[object, ...]) -> socket.socket:
    listener = socket.socket(family, socket.SOCK_STREAM)
    try:
        if option is not None:
            listener.setsockopt(socket.SOL_SOCKET, option, 1)
        if family == socket.AF_INET6:
            listener.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1)
        listener.bind(address)
        listener.listen()
    except OSError:
        listener.close()
        raise
    return listener


@contextmanager
def _until_stopped() -> Iterator[None]:
    """Makes every way of stopping the server act as Ctrl+C does, which ends the block without an error."""
    # One that is ignored stays so, as under nohup.
    known = [getattr(signal, name) for name in _STOP_SIGNALS if hasattr(signal, name)]
    earlier = {number: signal.getsignal(number) for number in known if signal.getsignal(number) != signal.SIG_IGN}

    def stop(*_: object) -> None:
        # A closed terminal may send its signal twice, and the second must not cut the ending short.
        for number in earlier:
            signal.signal(number, lambda *_: None)
        raise KeyboardInterrupt

    with _console_held(), suppress(KeyboardInterrupt):
        try:
            for number in earlier:
                signal.signal(number, stop)
            yield
        finally:
            for number, handler in earlier.items():
                signal.signal(number, handler)


@contextmanager
def _console_held() -> Iterator[None]:
    """On Windows, closing the console interrupts the block and waits for its end. A signal's handler would not run."""
    if sys.platform != "win32":
        yield
        return
    ended = threading.Event()

    def on_event(event: int) -> bool:
        if event == _CONSOLE_CLOSED:
            _thread.interrupt_main(signal.SIGTERM)
            ended.wait(_CONSOLE_PATIENCE_S)
        return event == _CONSOLE_CLOSED

    handler = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint)(on_event)
    ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
    try:
        yield
    finally:
        ended.set()
        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, False)
