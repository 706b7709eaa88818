#include "platform/sha256.hpp"

#include <windows.h>
// After windows.h, which it needs.
#include <bcrypt.h>

#include <memory>
#include <stdexcept>

namespace evsite {

Sha256 sha256_of(const std::function<std::string_view()>& next) {
  const auto check = [](NTSTATUS status) {
    if (status < 0) throw std::runtime_error("Windows did not compute a checksum");
  };
  static const BCRYPT_ALG_HANDLE algorithm = [&] {
    BCRYPT_ALG_HANDLE opened = nullptr;
    check(BCryptOpenAlgorithmProvider(&opened, BCRYPT_SHA256_ALGORITHM, nullptr, 0));
    return opened;
  }();
  BCRYPT_HASH_HANDLE made = nullptr;
  check(BCryptCreateHash(algorithm, &made, nullptr, 0, nullptr, 0, 0));
  const std::unique_ptr<void, decltype(&BCryptDestroyHash)> digest(made, BCryptDestroyHash);
  for (std::string_view piece = next(); !piece.empty(); piece = next())
    check(BCryptHashData(made, reinterpret_cast<PUCHAR>(const_cast<char*>(piece.data())),
                         static_cast<ULONG>(piece.size()), 0));
  Sha256 sum{};
  check(BCryptFinishHash(made, sum.data(), static_cast<ULONG>(sum.size()), 0));
  return sum;
}

}  // namespace evsite
