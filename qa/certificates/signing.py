"""A PAdES signature from the issuer's PKCS#12 file. It asks no server for a time stamp or a revocation list."""

import datetime as dt
import io
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measurements.containers.files import load
from standards.phrases import InputError, Phrase

PASSPHRASE_VARIABLE = "SCREWQA_PASSPHRASE"

# Only what the tests show pdfsig to verify. NIST SP 800-131A allows no shorter RSA key for a signature.
_LEAST_RSA_BITS = 2048
_CURVES = ("secp256r1", "secp384r1", "secp521r1")
# RFC 5280, 4.2.1.12: a certificate that names purposes is for those alone.
_PURPOSES = {
    "2.5.29.37.0",  # any
    "1.3.6.1.5.5.7.3.3",  # code signing
    "1.3.6.1.5.5.7.3.4",  # e-mail protection
    "1.3.6.1.5.5.7.3.36",  # document signing
    "1.3.6.1.4.1.311.10.3.12",  # Microsoft's document signing
    "1.2.840.113583.1.1.5",  # Adobe's authentic documents
}


@dataclass(frozen=True)
class Sign:
    """Signs a PDF, for as long as its certificate is valid. A server may run for longer."""

    name: str
    start: dt.datetime
    end: dt.datetime
    signed: Callable[[bytes], bytes]

    def __call__(self, pdf: bytes) -> bytes:
        if obstacles := self.obstacles():
            raise InputError(obstacles[0])
        return self.signed(pdf)

    def obstacles(self) -> list[str]:
        """Why it cannot sign now."""
        if self.start <= _now() <= self.end:
            return []
        days = self.start.date(), self.end.date()
        return [
            Phrase("{}: its certificate is valid from {} to {} only. Use a current one.", self.name, *days).plainly(
                "The signing key is valid from {} to {} only. Have screwqa started again with a current one.", *days
            )
        ]


def load_signer(path: Path, passphrase: Callable[[], str]) -> Sign:
    """What signs a PDF with that key. `passphrase` is asked only if needed. Every fault of the key shows here."""
    try:
        # pyHanko's import warns of DSA, whatever the key is.
        with warnings.catch_warnings(action="ignore"):
            from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
            from pyhanko.sign import fields, signers
    except ImportError:
        raise InputError(
            Phrase("--sign needs pyHanko. Install screwqa with its extra: pip install '.[sign]'")
        ) from None

    key, certificate, secret = _unlocked(path, passphrase)
    if key is None or certificate is None:
        raise InputError("{}: it lacks the private key or its certificate. Export both into one file.", str(path))
    signer = signers.SimpleSigner.load_pkcs12(path, passphrase=secret)  # type: ignore[no-untyped-call]
    if signer is None or not _is_accepted(signer.signing_cert.public_key):
        raise _unaccepted(path)
    if key.public_key() != certificate.public_key():
        raise InputError("{}: it lacks the private key or its certificate. Export both into one file.", str(path))
    if not _is_for_signing(signer.signing_cert):
        raise InputError("{}: its certificate is not for signing documents. Ask its issuer for one that is.", str(path))
    about = signers.PdfSignatureMetadata(field_name="Issuer", subfilter=fields.SigSeedSubFilter.PADES)
    sign = Sign(
        str(path),
        certificate.not_valid_before_utc,
        certificate.not_valid_after_utc,
        lambda pdf: bytes(signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), about, signer).getvalue()),
    )
    if obstacles := sign.obstacles():
        raise InputError(obstacles[0])
    return sign


def _unlocked(path: Path, passphrase: Callable[[], str]) -> tuple[Any, Any, bytes | None]:
    """The file's key, its certificate, and the passphrase if it has one."""
    from cryptography.exceptions import UnsupportedAlgorithm
    from cryptography.hazmat.primitives.serialization.pkcs12 import load_key_and_certificates

    content = load(path).content

    def unlock(secret: bytes | None) -> tuple[Any, Any, bytes | None] | None:
        try:
            return *load_key_and_certificates(content, secret)[:2], secret
        except UnsupportedAlgorithm:
            raise _unaccepted(path) from None
        except ValueError:
            return None

    if unlocked := unlock(None) or unlock(passphrase().encode()):
        return unlocked
    raise InputError("{}: the passphrase is wrong, or this is no PKCS#12 file. Check both.", str(path))


def _is_accepted(public_key: Any) -> bool:
    """By the certificate's own words, which also tell a key that is for RSA-PSS alone, or spells its curve out."""
    algorithm = public_key["algorithm"]["algorithm"].native
    if algorithm == "rsa":
        return bool(public_key["public_key"].parsed["modulus"].native.bit_length() >= _LEAST_RSA_BITS)
    return algorithm == "ec" and public_key.curve in [("named", curve) for curve in _CURVES]


def _is_for_signing(certificate: Any) -> bool:
    usage, purposes = certificate.key_usage_value, certificate.extended_key_usage_value
    if usage is not None and "non_repudiation" in usage.native:  # a person's, which may name signing in beside it
        return True
    if usage is not None and "digital_signature" not in usage.native:
        return False
    return purposes is None or any(purpose.dotted in _PURPOSES for purpose in purposes)


def _unaccepted(path: Path) -> InputError:
    return InputError(
        "{}: PDF readers do not accept a signature by this key. Use RSA of 2048 bits or more, or the curve P-256, "
        "P-384 or P-521.",
        str(path),
    )


def _now() -> dt.datetime:
    return dt.datetime.now(dt.UTC)
