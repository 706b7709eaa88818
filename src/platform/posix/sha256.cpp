#include "platform/sha256.hpp"

#include <openssl/evp.h>

#include <memory>

namespace evsite {

Sha256 sha256_of(const std::function<std::string_view()>& next) {
  const std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> digest(EVP_MD_CTX_new(), EVP_MD_CTX_free);
  EVP_DigestInit_ex(digest.get(), EVP_sha256(), nullptr);
  for (std::string_view piece = next(); !piece.empty(); piece = next())
    EVP_DigestUpdate(digest.get(), piece.data(), piece.size());
  Sha256 sum{};
  EVP_DigestFinal_ex(digest.get(), sum.data(), nullptr);
  return sum;
}

}  // namespace evsite
