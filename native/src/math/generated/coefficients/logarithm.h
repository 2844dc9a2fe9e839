// Generated from packages/elementary/src/coefficients/logarithm.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double LN2 = 0x1.62e42fefa39efp-1;

constexpr double LN2_ERROR = 0x1.abc9e3b39803fp-56;

constexpr double ROOT_TWO = 0x1.6a09e667f3bcdp0;

constexpr double LOG10_2 = 0x1.34413509f79ffp-2;

constexpr double LOG10_E_HI = 0x1.bcb7b1526e50ep-2;

constexpr double LOG10_E_LO = 0x1.95355baaafad3p-57;

alignas(64) constexpr double LOG_CENTRES_entries[] = {
  0x1.111112p0,
  0x1.222222p0,
  0x1.333334p0,
  0x1.444444p0,
  0x1.555556p0,
  0x1.666666p0,
  0x1.777778p0,
  0x1.888888p0,
  0x1.99999ap0,
  0x1.aaaaaap0,
  0x1.bbbbbcp0,
  0x1.ccccccp0,
  0x1.dddddep0,
  0x1.eeeeeep0,
  2.0,
  1.0,
};

alignas(64) constexpr double LOG_OF_CENTRES_HI_entries[] = {
  0x1.085999598p-4,
  0x1.005587bc4p-3,
  0x1.756506738p-3,
  0x1.e41fcb084p-3,
  0x1.269623134p-2,
  0x1.588c2c6cap-2,
  0x1.882f206c8p-2,
  0x1.b5b3e0dep-2,
  0x1.e148a2a26p-2,
  0x1.058aeedb4p-1,
  0x1.199facb77p-1,
  0x1.2cf25ecap-1,
  0x1.3f912776dp-1,
  0x1.5188a3a9p-1,
  0x1.62e42fefap-1,
  0.0,
};

alignas(64) constexpr double LOG_OF_CENTRES_LO_entries[] = {
  0x1.8e6922290db1ap-38,
  0x1.9a73ab75ee045p-41,
  0x1.ebaf1cd58855dp-39,
  0x1.50bca76cb58f5p-42,
  0x1.b714f077dc424p-39,
  0x1.ff57fca3f1c11p-43,
  0x1.beb4410e667d2p-38,
  0x1.2c56a9a4606ecp-39,
  0x1.26cb94df8d32cp-38,
  0x1.1e092bf9d5469p-39,
  0x1.32f76c3e512fp-38,
  0x1.c644b66d1566ep-42,
  0x1.651a19fc57e33p-40,
  0x1.5c63f051cd4e9p-41,
  0x1.cf79abc9e3b3ap-40,
  0.0,
};

alignas(64) constexpr double LOG_INVERSES_entries[] = {
  0x1.dffffep-1,
  0x1.c3c3c4p-1,
  0x1.aaaaaap-1,
  0x1.9435e6p-1,
  0x1.8p-1,
  0x1.6db6dcp-1,
  0x1.5d1746p-1,
  0x1.4de9bep-1,
  0x1.4p-1,
  0x1.333334p-1,
  0x1.276276p-1,
  0x1.1c71c8p-1,
  0x1.124924p-1,
  0x1.08d3dep-1,
  0x1p-1,
  1.0,
};

alignas(64) constexpr double LOG2_OF_INVERSES_entries[] = {
  0x1.7d60620c36d88p-4,
  0x1.71cfdb02d2c1dp-3,
  0x1.0d58e67a0b2cp-2,
  0x1.5d38c4aceddf6p-2,
  0x1.a8ff971810a5ep-2,
  0x1.f113b89e42d41p-2,
  0x1.1ae6a7ccb9dacp-1,
  0x1.3bbc577fd0f9fp-1,
  0x1.5b2c3da19723bp-1,
  0x1.79538bfe00923p-1,
  0x1.964c127494efbp-1,
  0x1.b22ca43a98f49p-1,
  0x1.cd09aa8c9433ap-1,
  0x1.e6f54e7b4fe13p-1,
  1.0,
  0.0,
};

alignas(64) constexpr double LOG_OF_BYTES_HI_entries[] = {
  0.0,
  0x1.fe02a6bp-8,
  0x1.fc0a8b0cp-7,
  0x1.7b91b07cp-6,
  0x1.f829b0e6p-6,
  0x1.39e87b9fp-5,
  0x1.77458f63p-5,
  0x1.b42dd711p-5,
  0x1.f0a30c01p-5,
  0x1.16536eeap-4,
  0x1.341d79618p-4,
  0x1.51b073fp-4,
  0x1.6f0d28aep-4,
  0x1.8c345d63p-4,
  0x1.a926d3a48p-4,
  0x1.c5e548f58p-4,
  0x1.e27076e28p-4,
  0x1.fec9131d8p-4,
  0x1.0d77e7cdp-3,
  0x1.1b72ad52cp-3,
  0x1.29552f81cp-3,
  0x1.371fc201cp-3,
  0x1.44d2b6cc8p-3,
  0x1.526e5e3ap-3,
  0x1.5ff3070a4p-3,
  0x1.6d60fe718p-3,
  0x1.7ab89021p-3,
  0x1.87fa0652p-3,
  0x1.9525a9cf4p-3,
  0x1.a23bc1fep-3,
  0x1.af3c94e8p-3,
  0x1.bc286742cp-3,
  0x1.c8ff7c798p-3,
  0x1.d5c216b4cp-3,
  0x1.e27076e28p-3,
  0x1.ef0adcbdcp-3,
  0x1.fb9186d5cp-3,
  0x1.0402594b4p-2,
  0x1.0a324e272p-2,
  0x1.1058bf9aep-2,
  0x1.1675cabaap-2,
  0x1.1c898c168p-2,
  0x1.22941fbcep-2,
  0x1.2895a13dep-2,
  0x1.2e8e2baep-2,
  0x1.347dd9a98p-2,
  0x1.3a64c5568p-2,
  0x1.404308686p-2,
  0x1.4618bc21cp-2,
  0x1.4be5f9576p-2,
  0x1.51aad872cp-2,
  0x1.576771744p-2,
  0x1.5d1bdbf58p-2,
  0x1.62c82f2b8p-2,
  0x1.686c81e9ap-2,
  0x1.6e08eaa2ap-2,
  0x1.739d7f6bap-2,
  0x1.792a55fdcp-2,
  0x1.7eaf83b82p-2,
  0x1.842d1da1ep-2,
  0x1.89a3386cp-2,
  0x1.8f11e8736p-2,
  0x1.947941c2p-2,
  0x1.99d958116p-2,
  0x1.9f323ecbep-2,
  0x1.a484090e4p-2,
  0x1.a9cec9a9ap-2,
  0x1.af1293246p-2,
  0x1.b44f77bccp-2,
  0x1.b98589692p-2,
  0x1.beb4d9da6p-2,
  0x1.c3dd7a7ccp-2,
  0x1.c8ff7c79ap-2,
  0x1.ce1af0b84p-2,
  0x1.d32fe7ep-2,
  0x1.d83e7258ap-2,
  0x1.dd46a04cp-2,
  0x1.e24881a7cp-2,
  0x1.e744261d6p-2,
  0x1.ec399d246p-2,
  0x1.f128f5faep-2,
  0x1.f6123fa7p-2,
  0x1.faf588f78p-2,
  0x1.ffd2e0856p-2,
  0x1.02552a5a5p-1,
  0x1.04bdf9da9p-1,
  0x1.0723e5c1cp-1,
  0x1.0986f4f57p-1,
  0x1.0be72e425p-1,
  0x1.0e44985d1p-1,
  0x1.109f39e2dp-1,
  0x1.12f719593p-1,
  0x1.154c3d2f4p-1,
  0x1.179eabbd8p-1,
  0x1.19ee6b467p-1,
  0x1.1c3b81f71p-1,
  0x1.1e85f5e7p-1,
  0x1.20cdcd192p-1,
  0x1.23130d7bep-1,
  0x1.2555bce98p-1,
  0x1.2795e1289p-1,
  0x1.29d37fec2p-1,
  0x1.2c0e9ed44p-1,
  0x1.2e47436e4p-1,
  0x1.307d7334fp-1,
  0x1.32b133912p-1,
  0x1.34e289d9cp-1,
  0x1.37117b547p-1,
  0x1.393e0d356p-1,
  0x1.3b68449ffp-1,
  0x1.3d9026a71p-1,
  0x1.3fb5b84d1p-1,
  0x1.41d8fe846p-1,
  0x1.43f9fe2f9p-1,
  0x1.4618bc21cp-1,
  0x1.48353d1eap-1,
  0x1.4a4f85dbp-1,
  0x1.4c679afccp-1,
  0x1.4e7d811b7p-1,
  0x1.50913cc01p-1,
  0x1.52a2d265bp-1,
  0x1.54b246799p-1,
  0x1.56bf9d5b3p-1,
  0x1.58cadb5cdp-1,
  0x1.5ad404c35p-1,
  0x1.5cdb1dc6cp-1,
  0x1.5ee02a924p-1,
  0x1.60e32f447p-1,
};

alignas(64) constexpr double LOG_OF_BYTES_LO_entries[] = {
  0.0,
  0x1.06788fc376904p-40,
  0x1.e01f1e7cf6d3ap-38,
  0x1.5b11aa927f54cp-38,
  0x1.833004cf8fc14p-38,
  0x1.d7abf5202b64p-38,
  0x1.6e7e231a7950fp-40,
  0x1.2e37d851a299p-38,
  0x1.62a6617cc9717p-41,
  0x1.bd7074312e0bap-39,
  0x1.e8e8494cc1bb1p-39,
  0x1.860fda49e39a2p-38,
  0x1.5ad2e6f9266e8p-38,
  0x1.9b20f5acb42a6p-40,
  0x1.6ab1b285e9155p-39,
  0x1.e3a18aeb0bf7cp-39,
  0x1.7972f4f543fffp-39,
  0x1.f55d551728cdp-39,
  0x1.1cb2cd2ee2f48p-40,
  0x1.b3d0148302347p-38,
  0x1.fa91a602ee388p-38,
  0x1.47ba1de6cb62bp-38,
  0x1.be8f33e9eca88p-38,
  0x1.b437a2e401d6ep-39,
  0x1.c9e9e439f105p-38,
  0x1.d21c8d54765c5p-39,
  0x1.b21237c6d65adp-40,
  0x1.922120401203p-40,
  0x1.5ad1d904c1d4ep-41,
  0x1.5ab18c9b88d84p-38,
  0x1.7fe5b19cc0327p-40,
  0x1.8cd629f9ce891p-39,
  0x1.4d10d612ec0f8p-38,
  0x1.ddc8adc886b3p-38,
  0x1.7972f4f543fffp-38,
  0x1.64d948637950ep-41,
  0x1.1f1546aaa3362p-38,
  0x1.a081b5c4f7a17p-39,
  0x1.90e35f73f7a02p-38,
  0x1.2b54627e82ad3p-40,
  0x1.a60e039cc7d57p-38,
  0x1.99fafbc68e754p-38,
  0x1.7965a242853dap-38,
  0x1.0d46bd69260ap-39,
  0x1.1d309c2cc91a8p-38,
  0x1.f55359159d3fbp-40,
  0x1.45e9c72f35cd7p-38,
  0x1.4fc77a1824fbfp-39,
  0x1.7b09f42decdedp-40,
  0x1.78a0db4c9949fp-38,
  0x1.f82d09c93d60dp-38,
  0x1.5a6c549ab6ca1p-38,
  0x1.394a11b1c1ee4p-43,
  0x1.c7952f6f5f22ap-38,
  0x1.14aec442be101p-38,
  0x1.a1e38c139318dp-38,
  0x1.d0069ce24c54p-38,
  0x1.47a27c15da48p-38,
  0x1.5f86c9674bcf7p-39,
  0x1.162e927628cbcp-39,
  0x1.425ab5a718811p-38,
  0x1.8b1df85da755ap-40,
  0x1.16faba4cdd148p-38,
  0x1.e08acba92eec4p-38,
  0x1.984bf2b68d767p-38,
  0x1.bb0a2bfca6b71p-38,
  0x1.0931a909fea5ep-43,
  0x1.786b1133844a1p-38,
  0x1.1ec5197ddb55dp-39,
  0x1.10fb598fb14f9p-38,
  0x1.1b7bf7861d37bp-38,
  0x1.ad4d73b3c14b8p-38,
  0x1.3443584bb03dep-39,
  0x1.f3eb7b7d2bcabp-38,
  0x1.d7aac3bd9197dp-39,
  0x1.79f2828add176p-41,
  0x1.c4a0bee626a4ap-38,
  0x1.b09872f63d165p-40,
  0x1.0f0fc6fb46de8p-39,
  0x1.19802eb9dca7ep-39,
  0x1.06ecb35c83b11p-38,
  0x1.45630a2b61e5bp-41,
  0x1.e63db35f67c9dp-39,
  0x1.f4985597d0365p-38,
  0x1.a1fd8d38d2bbp-38,
  0x1.36932fe608046p-40,
  0x1.be809caf2c712p-38,
  0x1.a905c8fed4a8p-40,
  0x1.5415b4c4bdd9ap-40,
  0x1.9917edd5cbbd3p-38,
  0x1.325bf78fb26c3p-39,
  0x1.df78a60246339p-38,
  0x1.abd3531e67473p-38,
  0x1.33417f8c1cdf4p-38,
  0x1.92dd98b97baefp-38,
  0x1.e125e4a7c767p-40,
  0x1.0340f7b16697dp-39,
  0x1.56db26a07a1efp-38,
  0x1.7e8505bc6d0e4p-38,
  0x1.ef96780875b5ap-38,
  0x1.6235d6f07e7b7p-38,
  0x1.611590b9ad975p-38,
  0x1.1d1772f538637p-38,
  0x1.34202a10c3491p-44,
  0x1.0be1fb590a1f5p-41,
  0x1.d71320556b67bp-41,
  0x1.c3a62dd725b11p-38,
  0x1.1ed7177409211p-39,
  0x1.50cd4e221301bp-40,
  0x1.f8455f1dbd831p-38,
  0x1.5bea901098f43p-39,
  0x1.bd096d3a75417p-39,
  0x1.cab99192f30bdp-39,
  0x1.9ccef4e4f736cp-38,
  0x1.7b09f42decdedp-39,
  0x1.11bee7abd1766p-38,
  0x1.f5d8113dfa3d3p-40,
  0x1.dc7362d1d9ba6p-38,
  0x1.6ec272c261591p-39,
  0x1.a1ad2f2ce96c3p-39,
  0x1.8b55dcef915e3p-38,
  0x1.292f522a85168p-38,
  0x1.e7328238c42e7p-38,
  0x1.e624c24bc9765p-39,
  0x1.3e59f653554bep-38,
  0x1.7648cf6e3c5d7p-41,
  0x1.67570d6095fd2p-41,
  0x1.11b194f912b41p-38,
};

constexpr Table<LOG_CENTRES_entries, LOG_OF_CENTRES_HI_entries, 0> LOG_CENTRES;
constexpr Table<LOG_CENTRES_entries, LOG_OF_CENTRES_HI_entries, 1> LOG_OF_CENTRES_HI;
constexpr Table<LOG_OF_CENTRES_LO_entries, LOG_INVERSES_entries, 0> LOG_OF_CENTRES_LO;
constexpr Table<LOG_OF_CENTRES_LO_entries, LOG_INVERSES_entries, 1> LOG_INVERSES;
constexpr Table<LOG2_OF_INVERSES_entries, LOG2_OF_INVERSES_entries, 0> LOG2_OF_INVERSES;
constexpr Table<LOG_OF_BYTES_HI_entries, LOG_OF_BYTES_LO_entries, 0> LOG_OF_BYTES_HI;
constexpr Table<LOG_OF_BYTES_HI_entries, LOG_OF_BYTES_LO_entries, 1> LOG_OF_BYTES_LO;

template <class V>
FORMULA77_INLINE V logSeries([[maybe_unused]] LaneBits& rare, V x) {
  V sum = 0x1.c757eeda15fe6p-12;
  sum = sum * x + 0x1.2492478ce668fp-9;
  sum = sum * x + 0x1.99999999a1b1dp-7;
  sum = sum * x + 0x1.5555555555555p-4;
  return sum;
}

template <class V>
FORMULA77_INLINE V fusedLogSeries([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = 0x1.2493cfbb4f068p-3;
  sum = mulAdd(sum, square, mulAdd(x, -0x1.5556bc7493655p-3, 0x1.99999998dd85ap-3));
  sum = mulAdd(sum, square, mulAdd(x, -0x1.ffffffff8f8cap-3, 0x1.5555555555556p-2));
  sum = mulAdd(sum, x, -0x1p-1);
  return sum;
}

template <class V>
FORMULA77_INLINE V roughLog2Series([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = -0x1.ed290a2059a91p-3;
  sum = mulAdd(sum, square, mulAdd(x, 0x1.27d1165e10104p-2, -0x1.7154692d6493bp-2));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.ec70941b9548fp-2, -0x1.71547652f4257p-1));
  sum = mulAdd(sum, x, 0x1.71547652c1f97p0);
  return sum;
}

template <class V>
FORMULA77_INLINE V closeLog2Series([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = -0x1.7212260c87775p-3;
  sum = mulAdd(sum, square, mulAdd(x, 0x1.a6d3139cbefbfp-3, -0x1.ec7075378c946p-3));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.2776b448a6e2cp-2, -0x1.7154765452d3fp-2));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.ec709dc496cf5p-2, -0x1.71547652b82b8p-1));
  sum = mulAdd(sum, x, 0x1.71547652b82f5p0);
  return sum;
}

template <class V>
FORMULA77_INLINE V wholeLog2Series([[maybe_unused]] LaneBits& rare, V x) {
  V sum = 0x1.5cf2ca946a321p-2;
  sum = mulAdd(sum, x, 0x1.a58d000d8b6cdp-2);
  sum = mulAdd(sum, x, 0x1.277780f919ce8p-1);
  sum = mulAdd(sum, x, 0x1.ec709d117f4b1p-1);
  sum = mulAdd(sum, x, 0x1.71547652beee9p1);
  return sum;
}

template <class V>
FORMULA77_INLINE V closeWholeLog2Series([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = mulAdd(x, 0x1.f1830922470bp-3, 0x1.0bb80104ca1ddp-2);
  sum = mulAdd(sum, square, mulAdd(x, 0x1.484fa7f98a549p-2, 0x1.a617569175b0ap-2));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.2776c51684154p-1, 0x1.ec709dc39cc91p-1));
  sum = mulAdd(sum, x, 0x1.71547652b82ffp1);
  return sum;
}

}  // namespace formula77::FORMULA77_ISA::math
