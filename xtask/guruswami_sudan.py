"""Times SageMath's Guruswami-Sudan decoder on one word, and prints the seconds.

Arguments: the prime, γ, the length, the message length and the number of errors.
"""

import random
import sys
import time

import sage.all__sagemath_modules  # noqa: F401
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.guruswami_sudan.gs_decoder import GRSGuruswamiSudanDecoder
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF


def decode(prime: int, gamma: int, length: int, message_len: int, errors: int) -> float:
    field = GF(prime)
    code = GeneralizedReedSolomonCode([field(gamma) ** i for i in range(length)], message_len)
    rng = random.Random(errors)
    codeword = code.encode(vector(field, [rng.randrange(prime) for _ in range(message_len)]))
    received = list(codeword)
    for position in rng.sample(range(length), errors):
        received[position] += rng.randrange(1, prime)
    decoder = GRSGuruswamiSudanDecoder(code, tau=errors)
    word = vector(field, received)
    start = time.perf_counter()
    found = decoder.decode_to_code(word)
    seconds = time.perf_counter() - start
    if codeword not in found:
        sys.exit("Sage's list lacks the codeword")
    return seconds


def main() -> None:
    prime, gamma, length, message_len, errors = map(int, sys.argv[1:])
    decode(prime, gamma, length, message_len, (length - message_len) // 2)  # the warm-up
    print("warm", flush=True)
    print(decode(prime, gamma, length, message_len, errors), flush=True)


if __name__ == "__main__":
    main()
