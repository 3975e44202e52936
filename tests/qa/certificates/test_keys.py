"""Which keys may sign. Each certificate signs itself, and is for tests only."""

import datetime as dt
import shutil
import subprocess
from pathlib import Path

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import dsa, ec, ed448, ed25519, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import ExtendedKeyUsageOID

from qa.certificates import signing
from qa.register import documents
from qa.register.database import opened
from standards.phrases import InputError
from tests.deliveries import received, runout

KEY = ec.generate_private_key(ec.SECP256R1())
USES = "digital_signature content_commitment key_encipherment data_encipherment key_agreement key_cert_sign crl_sign"


def usage(*allowed):
    return x509.KeyUsage(**{use: use in allowed for use in USES.split()}, encipher_only=False, decipher_only=False)


def save_key(key=KEY, *extensions):
    name, now = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Test Lab")]), dt.datetime.now(dt.UTC)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - dt.timedelta(1), now + dt.timedelta(30))
    for extension in extensions:
        builder = builder.add_extension(extension, critical=True)
    is_edwards = isinstance(key, ed25519.Ed25519PrivateKey | ed448.Ed448PrivateKey)
    certificate = builder.sign(key, None if is_edwards else hashes.SHA256())
    content = pkcs12.serialize_key_and_certificates(b"test", key, certificate, None, serialization.NoEncryption())
    Path("key.p12").write_bytes(content)
    return Path("key.p12")


@pytest.fixture
def refusal(bench, issue):
    def refuse(path):
        status, _, errors = issue(bench(), "--sign", path)
        assert (status, Path("register.sqlite").exists()) == (2, False)
        return errors

    return refuse


@pytest.mark.skipif(not shutil.which("pdfsig"), reason="poppler's pdfsig is not installed")
@pytest.mark.parametrize(
    ("key", "extensions"),
    [
        (rsa.generate_private_key(65537, 2048), [usage("digital_signature", "key_encipherment")]),
        (KEY, [usage("content_commitment")]),
        (ec.generate_private_key(ec.SECP384R1()), [x509.ExtendedKeyUsage([ExtendedKeyUsageOID.EMAIL_PROTECTION])]),
        (ec.generate_private_key(ec.SECP521R1()), []),
    ],
)
def test_pdfsig_verifies_each_kind_that_is_allowed(bench, issue, key, extensions):
    assert issue(bench(), "--sign", save_key(key, *extensions))[0] == 0
    assert b"Signature is Valid" in subprocess.run(["pdfsig", "-nocert", "document-1.pdf"], capture_output=True).stdout


@pytest.mark.parametrize(
    "make",
    [
        lambda: rsa.generate_private_key(65537, 1024),
        lambda: dsa.generate_private_key(1024),
        ed25519.Ed25519PrivateKey.generate,
        ed448.Ed448PrivateKey.generate,
        lambda: ec.generate_private_key(ec.BrainpoolP256R1()),
        lambda: ec.generate_private_key(ec.SECP256K1()),
        lambda: ec.generate_private_key(ec.SECP224R1()),
    ],
)
@pytest.mark.filterwarnings("ignore:DSA is deprecated")
def test_other_kinds_are_refused(refusal, make):
    assert "Use RSA of 2048 bits or more" in refusal(save_key(make()))


@pytest.mark.parametrize(
    "extension",
    [usage("key_encipherment"), usage("key_cert_sign"), x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH])],
)
def test_a_certificate_for_something_else_is_refused(refusal, extension):
    assert "is not for signing documents" in refusal(save_key(KEY, extension))


def test_a_key_that_is_not_its_certificates_is_refused(refusal):
    """No tool writes such a file, so another key is put into one. Its checksum, which is optional, is left out."""
    from asn1crypto.pkcs12 import Pfx

    def encoded(key):
        forms = serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        return key.private_bytes(*forms)

    path, other = save_key(), ec.generate_private_key(ec.SECP256R1())
    swapped = Pfx.load(path.read_bytes().replace(encoded(KEY), encoded(other)))
    path.write_bytes(Pfx({"version": 3, "auth_safe": swapped["auth_safe"]}).dump())
    assert "key.p12: it lacks the private key or its certificate" in refusal(path)


def test_a_key_that_expires_while_the_server_runs(bench, tmp_path, monkeypatch):
    from qa.deliveries.bench import Bench
    from qa.web.app import create_app
    from qa.web.settings import Settings
    from tests.deliveries import ISSUER

    sign, register = signing.load_signer(save_key(), str), tmp_path / "register.sqlite"
    client = create_app(Settings(register=register, orders=tmp_path / "orders", issuer=ISSUER, sign=sign)).test_client()
    with opened(register, create=True) as connection:
        work = received(Bench(connection, tmp_path / "layouts"), 1, runout("A1"))
        assert "The signing key is valid" not in client.get("/bench/1/issue").text
        monkeypatch.setattr(signing, "_now", lambda: dt.datetime.now(dt.UTC) + dt.timedelta(31))
        assert "The signing key is valid" in client.get("/bench/1/issue").text
        with pytest.raises(InputError, match="Use a current one"):
            work.issue(sign=sign)
        assert documents.next_number(connection) == 1
