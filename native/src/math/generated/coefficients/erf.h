// Generated from packages/elementary/src/coefficients/erf.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../real/pair.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double ERF_SLOPE_HI = 0x1.20dd750429b6dp0;

constexpr double ERF_SLOPE_LO = 0x1.1ae3a914fed8p-56;

constexpr double ERF_WIDTH = 0x1.9p-2;

constexpr double ERFCX_SHIFT = 3.0;

alignas(64) constexpr double ERF_PIECE_0_entries[] = {
  0.0,
  0x1.ad68966569a87p-2,
  0x1.762870f720c6fp-1,
  0x1.ce1962c0e0d8bp-1,
  0x1.f21c9f12f0677p-1,
  0x1.fd0f5317f582fp-1,
  0x1.ff87b1913e853p-1,
  0x1.fff18ebe2b0e1p-1,
  0x1.fffeb3ebb267bp-1,
  0x1.ffffe9bf4098cp-1,
  0x1.fffffee3cc32cp-1,
  0x1.fffffff57632dp-1,
  0x1.ffffffffb5be5p-1,
  0x1.fffffffffe7cp-1,
  0x1.fffffffffffa2p-1,
  0x1.fffffffffffffp-1,
};

alignas(64) constexpr double ERF_PIECE_1_entries[] = {
  0x1.20dd750429b6dp0,
  0x1.eff8c4b1375dbp-1,
  0x1.39ccc1b136d5ap-1,
  0x1.24a55399ea239p-2,
  0x1.92470a61b6965p-4,
  0x1.978ae8b55ce1bp-6,
  0x1.30499b503957fp-8,
  0x1.4ee1429bf7ccp-11,
  0x1.0f9e1b4dd36ep-14,
  0x1.44ba864670881p-18,
  0x1.1e1e857adc556p-22,
  0x1.7397c5a66e302p-27,
  0x1.63ac6b4edcb3bp-32,
  0x1.f5cc771809f18p-38,
  0x1.04e15ecc83a91p-43,
  0x1.8fd4e018ab4b2p-50,
};

alignas(64) constexpr double ERF_PIECE_2_entries[] = {
  0x1.5d27e9a949b5ep-61,
  -0x1.837a59aa73403p-2,
  -0x1.ea4feea4e5ae9p-2,
  -0x1.56f1bdf85e61ep-2,
  -0x1.3a47801c56a4bp-3,
  -0x1.8dfda7411cb52p-5,
  -0x1.6496420203351p-7,
  -0x1.c9d7f9113cc21p-10,
  -0x1.a8670aa99a50dp-13,
  -0x1.1d67f003e913cp-16,
  -0x1.1769ce59fba99p-20,
  -0x1.8f2c0951c54c6p-25,
  -0x1.a0ce0dc04850ap-30,
  -0x1.3e86499840ccdp-35,
  -0x1.64ac1f998817p-41,
  -0x1.24d86a1cd4285p-47,
};

alignas(64) constexpr double ERF_PIECE_3_entries[] = {
  -0x1.812746b0379eap-2,
  -0x1.cb7bf78e2dec3p-3,
  0x1.715e5953434efp-5,
  0x1.54c0d66d77635p-3,
  0x1.0453f90d3bd26p-3,
  0x1.c24b2053e3395p-5,
  0x1.fa73d7eb1b74cp-7,
  0x1.85661421616bfp-9,
  0x1.a3737e2a2f1c9p-12,
  0x1.40ee07ac50461p-15,
  0x1.5fe5d47561107p-19,
  0x1.161fb53919effp-23,
  0x1.3e380dd74f058p-28,
  0x1.085b86617d3d6p-33,
  0x1.3fa83029d4ce1p-39,
  0x1.19d11ff73b81p-45,
};

alignas(64) constexpr double ERF_PIECE_4_entries[] = {
  0x1.6f9a549c6afcfp-46,
  0x1.5c0fc7760dc1p-3,
  0x1.22cdbdb4cfdb8p-3,
  0x1.cf82bac1bab32p-7,
  -0x1.8a7c6a2398195p-5,
  -0x1.33137b26e0e87p-5,
  -0x1.daa3005c29c8dp-7,
  -0x1.c812e602ca78ap-9,
  -0x1.24544f02d808ep-11,
  -0x1.02488b68b4238p-14,
  -0x1.405da04838af1p-18,
  -0x1.1a2239f459e45p-22,
  -0x1.638bc50360ec1p-27,
  -0x1.4256995323d2fp-32,
  -0x1.a62b710a58a4dp-38,
  -0x1.909da804dd086p-44,
};

alignas(64) constexpr double ERF_PIECE_5_entries[] = {
  0x1.ce2f21a02dffcp-4,
  0x1.4dd7b2ce0d99fp-5,
  -0x1.da50ae54a6ea2p-5,
  -0x1.cf38b9994ba7dp-5,
  -0x1.075c088023eb5p-7,
  0x1.a342ba0e7877dp-7,
  0x1.250942c311da9p-7,
  0x1.7e02d8bc3521cp-9,
  0x1.2e7e763d3bd62p-11,
  0x1.3b124fb17f12ep-14,
  0x1.bfc96a92858fcp-18,
  0x1.bb32ded2141ccp-22,
  0x1.35753ad79679cp-26,
  0x1.338c49934ac61p-31,
  0x1.b5c6195d62ea8p-37,
  0x1.c055dddac9f5cp-43,
};

alignas(64) constexpr double ERF_PIECE_6_entries[] = {
  0x1.619c20d789088p-35,
  -0x1.9ebc1ddd7b46bp-5,
  -0x1.75578f4dab0a7p-6,
  0x1.2c17270482cbfp-6,
  0x1.16f9c9c90b994p-6,
  0x1.b4bbc4ef761f5p-10,
  -0x1.997578d24ff28p-9,
  -0x1.c522939546aacp-10,
  -0x1.da496e4c43a8ep-12,
  -0x1.2c5950453d0b2p-14,
  -0x1.f19ff60ca19ffp-18,
  -0x1.17c6eecc38e4ap-21,
  -0x1.b41f310b8dcb6p-26,
  -0x1.dd9c474969ceep-31,
  -0x1.72de1ce14bb34p-36,
  -0x1.9b1e777616d2ep-42,
};

alignas(64) constexpr double ERF_PIECE_7_entries[] = {
  -0x1.b82ce40312127p-6,
  -0x1.0997781193797p-8,
  0x1.35331b69f7379p-6,
  0x1.e06b843ecf8c9p-8,
  -0x1.74c2fca7dcfe6p-8,
  -0x1.04937e7e15ec8p-8,
  -0x1.3903dbcea01cdp-15,
  0x1.583413abb77a1p-11,
  0x1.176cf65bf27c7p-12,
  0x1.c5586b3620a72p-15,
  0x1.c0c4db7c7cd22p-18,
  0x1.22b6eec38347dp-21,
  0x1.fe694cd841024p-26,
  0x1.35de35ade8e4ep-30,
  0x1.07aeb73ab86b2p-35,
  0x1.3d713999d2f62p-41,
};

alignas(64) constexpr double ERF_PIECE_8_entries[] = {
  0x1.b446917286ca3p-27,
  0x1.70748426d47a3p-7,
  0x1.39c83719c8c2ep-10,
  -0x1.8df7e620744f7p-8,
  -0x1.760c786797abp-10,
  0x1.9f5a28b00ce14p-10,
  0x1.6a6d8abdae5a5p-11,
  -0x1.48c1d7ea28c78p-14,
  -0x1.d2ac7519a946fp-14,
  -0x1.0dba1d809b772p-15,
  -0x1.4b9deb0d08723p-18,
  -0x1.f8ada0593326dp-22,
  -0x1.f8afd607c90c5p-26,
  -0x1.5638814c072ap-30,
  -0x1.40c7bbd1c63f9p-35,
  -0x1.a4fc99758f79cp-41,
};

alignas(64) constexpr double ERF_PIECE_9_entries[] = {
  0x1.5659b35513cebp-8,
  -0x1.8a6053f6f5bb9p-13,
  -0x1.fc371f7bd2653p-9,
  0x1.471e8fd8467e3p-13,
  0x1.a3cdc0fb2ce9ep-10,
  0x1.66566ffd43188p-14,
  -0x1.71ebcc8e61234p-12,
  -0x1.4fa98dbdd8ee9p-14,
  0x1.aafdddda13bd1p-16,
  0x1.ea4b98df2400ep-17,
  0x1.9133d785525b9p-19,
  0x1.70d763b2b13e6p-22,
  0x1.aa777ef3693d7p-26,
  0x1.45ee5d7f0c27ep-30,
  0x1.528f1ee692906p-35,
  0x1.e66b5ee321f14p-41,
};

alignas(64) constexpr double ERF_PIECE_10_entries[] = {
  0x1.c19a5939e4a14p-21,
  -0x1.040e2b4fc7a62p-9,
  0x1.9bf516a7722b8p-12,
  0x1.1167ff96f573p-10,
  -0x1.02ac4b6bfff1ap-12,
  -0x1.4a607d5e5da6dp-12,
  0x1.642d17b5788b5p-15,
  0x1.e412d14480a3ap-15,
  0x1.0407e0fe3aa19p-18,
  -0x1.31e841d111ba8p-18,
  -0x1.871785b877298p-20,
  -0x1.c675875f60703p-23,
  -0x1.35f662745c073p-26,
  -0x1.0df16e776ba1p-30,
  -0x1.38c69e2a2d616p-35,
  -0x1.edee8f15f0f3cp-41,
};

alignas(64) constexpr double ERF_PIECE_11_entries[] = {
  -0x1.c21de359ee0cep-11,
  0x1.67784399dc623p-13,
  0x1.2f628cc0ad8cfp-11,
  -0x1.03b872dfd0918p-12,
  -0x1.929355f462ac6p-13,
  0x1.9a9143c3043b2p-14,
  0x1.4c7e51c7898fep-15,
  -0x1.058fbcd4039edp-16,
  -0x1.ab406f962688fp-18,
  0x1.186fbe51aa23cp-21,
  0x1.24eb5ebf3b288p-21,
  0x1.d4be4b85f692p-24,
  0x1.84e66b90a66bap-27,
  0x1.880194f9fff81p-31,
  0x1.ff91c2bad13e6p-36,
  0x1.bf0d4e5c74e51p-41,
};

alignas(64) constexpr double ERF_PIECE_12_entries[] = {
  0x1.4f69397c0346cp-17,
  0x1.2a9f8c7cde627p-12,
  -0x1.13fffde9ea376p-13,
  -0x1.c8dfe200362p-14,
  0x1.676256a0bc992p-14,
  0x1.10f0a442b7002p-16,
  -0x1.6afae06d2fb18p-16,
  -0x1.d7945a7bdfc5bp-20,
  0x1.6b1053558cff8p-19,
  0x1.a9b3a0f76f084p-22,
  -0x1.1c3762e9aba91p-23,
  -0x1.8f7d8101a1208p-25,
  -0x1.adb1cad8803b5p-28,
  -0x1.034d787422bb9p-31,
  -0x1.86a2baed176a3p-36,
  -0x1.81daffbb254f3p-41,
};

alignas(64) constexpr double ERF_PIECE_13_entries[] = {
  0x1.c1d045331881dp-14,
  -0x1.4485b8a7a1822p-15,
  -0x1.10e32a5e23e8ep-14,
  0x1.c191137e8effp-15,
  0x1.ab2cee443e3c6p-18,
  -0x1.341047013b452p-16,
  0x1.2469d9f7ecb47p-19,
  0x1.83020a2fabd85p-19,
  -0x1.a988ee3c2f266p-22,
  -0x1.2f89734638fa5p-22,
  0x1.687be9712becap-29,
  0x1.02df6c2c8f463p-26,
  0x1.888961365dad5p-29,
  0x1.209611e9ec147p-32,
  0x1.f6293040289eap-37,
  0x1.16846490ab8f2p-41,
};

alignas(64) constexpr double ERF_PIECE_0_LO_entries[] = {
  0.0,
  -0x1.be29b0c63c263p-56,
  0x1.118a1b821cf7cp-55,
  0x1.18d61bf7e554bp-55,
  -0x1.7efe429672266p-58,
  -0x1.c8821e4d91d38p-55,
  -0x1.3ca99c8d2cea5p-56,
  -0x1.9834155e7a96bp-57,
  0x1.e47f697047cbap-57,
  -0x1.4c976a857e98dp-55,
  0x1.e429188c25b27p-56,
  0x1.933c09746690ep-59,
  -0x1.729d6819c7f34p-56,
  -0x1.b5336a8a00d3cp-57,
  0x1.d07509a1a9433p-57,
  -0x1.a4702e8f38ceap-58,
};

alignas(64) constexpr double ERF_PIECE_1_LO_entries[] = {
  0x1.1ae208fa3e87dp-56,
  0x1.01da25f234c25p-55,
  0x1.a38663f40f259p-59,
  0x1.1c13ac5daaa7ep-57,
  0x1.eb103c0cbe84dp-58,
  -0x1.98e6b929c087bp-63,
  -0x1.dfc512005add5p-63,
  0x1.930f9540605dap-66,
  -0x1.620c806bf908bp-71,
  -0x1.9f6ea98ed3ffap-73,
  0x1.be7b0456b63aep-76,
  -0x1.7fda314328503p-81,
  -0x1.31a4a779f4b89p-86,
  0x1.6d1932b615a7p-92,
  0x1.45b57f271c6bap-97,
  -0x1.e8aa1d47d5ccdp-106,
};

alignas(64) constexpr double ERFCX_PIECE_0_entries[] = {
  0.0,
  0x1.b80cf9559a01bp-7,
  0x1.d96a02b92c7d2p-6,
  0x1.7fd46c5e0864dp-5,
  0x1.1618fbc75f8ap-4,
  0x1.7c0348489d721p-4,
  0x1.f5b2a049cf4c6p-4,
  0x1.44332b9c9a028p-3,
  0x1.9d7738e1f4db7p-3,
  0x1.058671b52c776p-2,
  0x1.494daffa2ad68p-2,
  0x1.9da8f6e1f2e52p-2,
  0x1.038d54ea3d834p-1,
  0x1.459bb6da1bafbp-1,
  0x1.9866124d47611p-1,
  1.0,
};

alignas(64) constexpr double ERFCX_PIECE_1_entries[] = {
  0x1.9ad48faae5fe5p-7,
  0x1.d73749b49009dp-7,
  0x1.1068f0d852b93p-6,
  0x1.3dacad0c45ff8p-6,
  0x1.75d8b67cae19ap-6,
  0x1.bc25dc90d55cbp-6,
  0x1.0a673229cc5afp-5,
  0x1.42a9540de421fp-5,
  0x1.8a6264f547192p-5,
  0x1.e60ae57c40d9bp-5,
  0x1.2d96faa3de9dep-4,
  0x1.78422ca18b61bp-4,
  0x1.d7014aa669e6p-4,
  0x1.27358ff364e82p-3,
  0x1.71d416a0d577fp-3,
  0x1.ce2f21a042be2p-3,
};

alignas(64) constexpr double ERFCX_PIECE_2_entries[] = {
  0x1.b63810b64aa8ep-11,
  0x1.09d6aad9fa35fp-10,
  0x1.4571ce001c9fep-10,
  0x1.92061ce79cf3dp-10,
  0x1.f4fe68c27b912p-10,
  0x1.3ab6e538fb77ep-9,
  0x1.8e3325f3d9541p-9,
  0x1.faa081bf3209ap-9,
  0x1.4370e23bbecf6p-8,
  0x1.9d835de029fb4p-8,
  0x1.0807aa0b2c3f1p-7,
  0x1.4ff8d08c4a265p-7,
  0x1.a9100a5108a0ep-7,
  0x1.0ad82a0d8aabcp-6,
  0x1.4bfef585e83e1p-6,
  0x1.98dc9f8f38906p-6,
};

alignas(64) constexpr double ERFCX_PIECE_3_entries[] = {
  0x1.b9770ef087e27p-15,
  0x1.186bfa12569bp-14,
  0x1.66fd728685cb8p-14,
  0x1.cea421f9bd77p-14,
  0x1.2ba5d4b7cf8b1p-13,
  0x1.855b8d377eda4p-13,
  0x1.fa307d223ac27p-13,
  0x1.483ed22c12343p-12,
  0x1.a75f26bcf9b19p-12,
  0x1.0eb84a55df156p-11,
  0x1.565e28574466bp-11,
  0x1.ab3b17b769eddp-11,
  0x1.069a4b3a14884p-10,
  0x1.3db1e900d8ab5p-10,
  0x1.7a09f4c1d7471p-10,
  0x1.ba6b2202674efp-10,
};

alignas(64) constexpr double ERFCX_PIECE_4_entries[] = {
  0x1.9f7f1d1ea0a47p-19,
  0x1.10e7c3b3cf2c5p-18,
  0x1.67c24710f136fp-18,
  0x1.dab882ca8baf7p-18,
  0x1.3883c94dc26adp-17,
  0x1.9901a63f61737p-17,
  0x1.08f4a7a6883b6p-16,
  0x1.526efc612e59ap-16,
  0x1.a894fab3ed98ap-16,
  0x1.04c1d57193912p-15,
  0x1.38d693661b962p-15,
  0x1.6e00de222bfdfp-15,
  0x1.a1315355523e2p-15,
  0x1.cf23e361fa45cp-15,
  0x1.f4bb263a516b2p-15,
  0x1.07a9881104b14p-14,
};

alignas(64) constexpr double ERFCX_PIECE_5_entries[] = {
  0x1.677b404095959p-23,
  0x1.e02b3170728e4p-23,
  0x1.3f366d38dbbdp-22,
  0x1.a471445a37401p-22,
  0x1.10c14a9106a0fp-21,
  0x1.5a7a8d68f575dp-21,
  0x1.ac3c934e0cf14p-21,
  0x1.fff113b3e970dp-21,
  0x1.266173119bec9p-20,
  0x1.44150fdfc13c1p-20,
  0x1.53d4b1caed0c4p-20,
  0x1.516251badfbf1p-20,
  0x1.3a50ed8c15256p-20,
  0x1.0e744964df202p-20,
  0x1.9fbb668cd573bp-21,
  0x1.04eb923edcccep-21,
};

alignas(64) constexpr double ERFCX_PIECE_6_entries[] = {
  0x1.1664980dfaa6p-27,
  0x1.70a2b59e51c0cp-27,
  0x1.de73ef6692641p-27,
  0x1.2d8309ba1c45cp-26,
  0x1.6cf229b6af535p-26,
  0x1.a2af59fefe747p-26,
  0x1.bff981bdf06ddp-26,
  0x1.b4eed9856fcedp-26,
  0x1.74f450b6f6715p-26,
  0x1.f658e2e4584f4p-27,
  0x1.346a148cd2fafp-28,
  -0x1.0b63107b609f2p-27,
  -0x1.66b9bd9f74ff1p-26,
  -0x1.1e9f35f65c226p-25,
  -0x1.7973cd5d23cffp-25,
  -0x1.bb9a8cba1f2d8p-25,
};

alignas(64) constexpr double ERFCX_PIECE_7_entries[] = {
  0x1.6ead43c9f1582p-32,
  0x1.caa82f66bb866p-32,
  0x1.0ef80891da4eap-31,
  0x1.25d3365648db5p-31,
  0x1.15d5f310ddb16p-31,
  0x1.941147c426a27p-32,
  0x1.aa6a51a8c3d51p-34,
  -0x1.4871c5563c8c2p-32,
  -0x1.a8a5ad163e166p-31,
  -0x1.5646442c12cddp-30,
  -0x1.bf6b457255cd8p-30,
  -0x1.fb77fb2eba225p-30,
  -0x1.ffa2e4942dd8p-30,
  -0x1.cc5f686b979a8p-30,
  -0x1.6bba4fe36c742p-30,
  -0x1.db5460e08a8dbp-31,
};

alignas(64) constexpr double ERFCX_PIECE_8_entries[] = {
  0x1.67e9396ceae67p-37,
  0x1.6d53065498f26p-37,
  0x1.199fd6199a062p-37,
  0x1.c5997e2727ab8p-40,
  -0x1.55b93cc141c6bp-37,
  -0x1.bcfb56b5ed35cp-36,
  -0x1.733a3163de5edp-35,
  -0x1.ea17f08a2d9cap-35,
  -0x1.0c5a754cbd315p-34,
  -0x1.e607e2ae2b6adp-35,
  -0x1.5539db6153529p-35,
  -0x1.07baf2fcf97cdp-36,
  0x1.8857f2664ceabp-37,
  0x1.3107a357dd846p-35,
  0x1.c9329ca0d1ab5p-35,
  0x1.0da23b5ec5c0dp-34,
};

alignas(64) constexpr double ERFCX_PIECE_9_entries[] = {
  0x1.e1231ec62925ep-44,
  -0x1.b50767b73cd1fp-44,
  -0x1.045c97d8182fap-41,
  -0x1.1366eb47e55fdp-40,
  -0x1.ad8f1c52aa00fp-40,
  -0x1.0838cb068fbcep-39,
  -0x1.f5ce3eff247c1p-40,
  -0x1.3b495f924bc35p-40,
  0x1.c457ffdb93bd4p-50,
  0x1.65c3ff5939c5bp-40,
  0x1.4628a2f21f7cdp-39,
  0x1.93ccb2bd1304ep-39,
  0x1.8f9714b89131dp-39,
  0x1.45fb01ebed5a7p-39,
  0x1.a437a00c74595p-40,
  0x1.4856e341f294dp-41,
};

alignas(64) constexpr double ERFCX_PIECE_10_entries[] = {
  -0x1.1383cb36c9ef4p-46,
  -0x1.f396cf9e60b87p-46,
  -0x1.9672e91f6647p-45,
  -0x1.f7ef3a3849425p-45,
  -0x1.bdffe1ca7730fp-45,
  -0x1.2d092d1c4cc0ep-46,
  0x1.5323b030191a5p-45,
  0x1.a3d94b90467e5p-44,
  0x1.1abb8e77efa2bp-43,
  0x1.1183f6eee385dp-43,
  0x1.70773f877dd26p-44,
  0x1.e428c8f87223ap-46,
  -0x1.0317c84e89286p-45,
  -0x1.2dd292c2c8379p-44,
  -0x1.a5c3e06603ce4p-44,
  -0x1.8da21079dc52ap-44,
};

alignas(64) constexpr double ERFCX_PIECE_0_LO_entries[] = {
  0.0,
  0x1.d58699809962ep-61,
  0x1.6fec16f43db57p-65,
  0x1.890aa6df43976p-60,
  0x1.8e9014246ff9dp-60,
  0x1.ca9cebb9a1c44p-58,
  -0x1.fc4bbbfb1695ap-58,
  0x1.236102311e186p-57,
  0x1.e59221b625876p-59,
  -0x1.3b83c701df899p-58,
  0x1.39bdf0f0d8e21p-56,
  0x1.edbbd6af2342p-56,
  -0x1.ec2134d851665p-55,
  -0x1.337f7cd4e9e39p-55,
  -0x1.db2b107667c82p-55,
  0.0,
};

alignas(64) constexpr double ERFCX_PIECE_1_LO_entries[] = {
  0x1.375086a8d463cp-63,
  -0x1.9faa230016a7bp-61,
  0x1.2f11789be854ep-60,
  0x1.47b8e8fca5a7fp-63,
  0x1.7fabc6d1cd21bp-60,
  -0x1.0346fa4f4251dp-61,
  -0x1.f0ff87c89f452p-62,
  -0x1.993a51b9694f2p-59,
  0x1.91f399eced3ep-60,
  0x1.ee8268a87dbccp-59,
  0x1.4169ee128d6fp-61,
  0x1.d6fd2f4329921p-64,
  0x1.2718d5c27ed82p-59,
  -0x1.69e3c918fa525p-57,
  0x1.963045d0373b2p-57,
  -0x1.281c91d399d85p-57,
};

constexpr Table<ERF_PIECE_0_entries, ERF_PIECE_1_entries, 0> ERF_PIECE_0;
constexpr Table<ERF_PIECE_0_entries, ERF_PIECE_1_entries, 1> ERF_PIECE_1;
constexpr Table<ERF_PIECE_2_entries, ERF_PIECE_3_entries, 0> ERF_PIECE_2;
constexpr Table<ERF_PIECE_2_entries, ERF_PIECE_3_entries, 1> ERF_PIECE_3;
constexpr Table<ERF_PIECE_4_entries, ERF_PIECE_5_entries, 0> ERF_PIECE_4;
constexpr Table<ERF_PIECE_4_entries, ERF_PIECE_5_entries, 1> ERF_PIECE_5;
constexpr Table<ERF_PIECE_6_entries, ERF_PIECE_7_entries, 0> ERF_PIECE_6;
constexpr Table<ERF_PIECE_6_entries, ERF_PIECE_7_entries, 1> ERF_PIECE_7;
constexpr Table<ERF_PIECE_8_entries, ERF_PIECE_9_entries, 0> ERF_PIECE_8;
constexpr Table<ERF_PIECE_8_entries, ERF_PIECE_9_entries, 1> ERF_PIECE_9;
constexpr Table<ERF_PIECE_10_entries, ERF_PIECE_11_entries, 0> ERF_PIECE_10;
constexpr Table<ERF_PIECE_10_entries, ERF_PIECE_11_entries, 1> ERF_PIECE_11;
constexpr Table<ERF_PIECE_12_entries, ERF_PIECE_13_entries, 0> ERF_PIECE_12;
constexpr Table<ERF_PIECE_12_entries, ERF_PIECE_13_entries, 1> ERF_PIECE_13;
constexpr Table<ERF_PIECE_0_LO_entries, ERF_PIECE_1_LO_entries, 0> ERF_PIECE_0_LO;
constexpr Table<ERF_PIECE_0_LO_entries, ERF_PIECE_1_LO_entries, 1> ERF_PIECE_1_LO;
constexpr Table<ERFCX_PIECE_0_entries, ERFCX_PIECE_1_entries, 0> ERFCX_PIECE_0;
constexpr Table<ERFCX_PIECE_0_entries, ERFCX_PIECE_1_entries, 1> ERFCX_PIECE_1;
constexpr Table<ERFCX_PIECE_2_entries, ERFCX_PIECE_3_entries, 0> ERFCX_PIECE_2;
constexpr Table<ERFCX_PIECE_2_entries, ERFCX_PIECE_3_entries, 1> ERFCX_PIECE_3;
constexpr Table<ERFCX_PIECE_4_entries, ERFCX_PIECE_5_entries, 0> ERFCX_PIECE_4;
constexpr Table<ERFCX_PIECE_4_entries, ERFCX_PIECE_5_entries, 1> ERFCX_PIECE_5;
constexpr Table<ERFCX_PIECE_6_entries, ERFCX_PIECE_7_entries, 0> ERFCX_PIECE_6;
constexpr Table<ERFCX_PIECE_6_entries, ERFCX_PIECE_7_entries, 1> ERFCX_PIECE_7;
constexpr Table<ERFCX_PIECE_8_entries, ERFCX_PIECE_9_entries, 0> ERFCX_PIECE_8;
constexpr Table<ERFCX_PIECE_8_entries, ERFCX_PIECE_9_entries, 1> ERFCX_PIECE_9;
constexpr Table<ERFCX_PIECE_10_entries, ERFCX_PIECE_0_LO_entries, 0> ERFCX_PIECE_10;
constexpr Table<ERFCX_PIECE_10_entries, ERFCX_PIECE_0_LO_entries, 1> ERFCX_PIECE_0_LO;
constexpr Table<ERFCX_PIECE_1_LO_entries, ERFCX_PIECE_1_LO_entries, 0> ERFCX_PIECE_1_LO;

template <class V>
FORMULA77_INLINE Pair<V> erfPiece([[maybe_unused]] LaneBits& rare, V key, V u) {
  auto index = tableIndex(key, 16.0);
  V tail = lookUp(ERF_PIECE_13, index);
  tail = tail * u + lookUp(ERF_PIECE_12, index);
  tail = tail * u + lookUp(ERF_PIECE_11, index);
  tail = tail * u + lookUp(ERF_PIECE_10, index);
  tail = tail * u + lookUp(ERF_PIECE_9, index);
  tail = tail * u + lookUp(ERF_PIECE_8, index);
  tail = tail * u + lookUp(ERF_PIECE_7, index);
  tail = tail * u + lookUp(ERF_PIECE_6, index);
  tail = tail * u + lookUp(ERF_PIECE_5, index);
  tail = tail * u + lookUp(ERF_PIECE_4, index);
  tail = tail * u + lookUp(ERF_PIECE_3, index);
  tail = tail * u + lookUp(ERF_PIECE_2, index);
  Pair<V> sum = {.hi = lookUp(ERF_PIECE_1, index), .lo = tail * u + lookUp(ERF_PIECE_1_LO, index)};
  sum = hornerStep<V>(rare, sum, u, {.hi = lookUp(ERF_PIECE_0, index), .lo = lookUp(ERF_PIECE_0_LO, index)});
  return sum;
}

template <class V>
FORMULA77_INLINE Pair<V> erfcxPiece([[maybe_unused]] LaneBits& rare, V key, V u) {
  auto index = tableIndex(key, 16.0);
  V tail = lookUp(ERFCX_PIECE_10, index);
  tail = tail * u + lookUp(ERFCX_PIECE_9, index);
  tail = tail * u + lookUp(ERFCX_PIECE_8, index);
  tail = tail * u + lookUp(ERFCX_PIECE_7, index);
  tail = tail * u + lookUp(ERFCX_PIECE_6, index);
  tail = tail * u + lookUp(ERFCX_PIECE_5, index);
  tail = tail * u + lookUp(ERFCX_PIECE_4, index);
  tail = tail * u + lookUp(ERFCX_PIECE_3, index);
  tail = tail * u + lookUp(ERFCX_PIECE_2, index);
  Pair<V> sum = {.hi = lookUp(ERFCX_PIECE_1, index), .lo = tail * u + lookUp(ERFCX_PIECE_1_LO, index)};
  sum = hornerStep<V>(rare, sum, u, {.hi = lookUp(ERFCX_PIECE_0, index), .lo = lookUp(ERFCX_PIECE_0_LO, index)});
  return sum;
}

template <class V>
FORMULA77_INLINE V roughErfSeries([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = mulAdd(x, 0x1.6d87891d18989p-86, -0x1.307d3fb71833p-81);
  sum = mulAdd(sum, square, mulAdd(x, 0x1.81ebf532596fap-78, -0x1.b07db52ffee67p-74));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.9a854085c0112p-69, -0x1.0819f27344fbep-64));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.2083d4d15192bp-60, -0x1.3d7c398a80ae2p-56));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.52cb9ecee36b4p-52, -0x1.527e8d76011a7p-48));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.3e1a18bed628fp-44, -0x1.19f4aefbc6c7ep-40));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.d633ef09dc0d6p-37, -0x1.70369a44d2c6bp-33));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.0ed5403f6c904p-29, -0x1.76e8463f389d8p-26));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.ea97ee7b38df3p-23, -0x1.3215d9f026a57p-19));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.717efc90cc329p-16, -0x1.b92e95b605c7ep-13));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.0dabaf05c301bp-9, -0x1.69a0ccda4dfa4p-6));
  sum = mulAdd(sum, x, 0x1.6a040781a4c4dp-2);
  return sum;
}

template <class V>
FORMULA77_INLINE V roughErfcxSeries([[maybe_unused]] LaneBits& rare, V x) {
  auto square = x * x;
  V sum = -0x1.235337a3b9d95p-24;
  sum = mulAdd(sum, square, mulAdd(x, -0x1.f4892cca94afbp-23, 0x1.719a23ee3bab6p-21));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.4b309b049d986p-19, -0x1.27245bfeb7f38p-18));
  sum = mulAdd(sum, square, mulAdd(x, -0x1.206a0b608fe41p-16, 0x1.f9de40f20a3d1p-16));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.c27fc15fd76eap-14, -0x1.221c79dd060ddp-12));
  sum = mulAdd(sum, square, mulAdd(x, -0x1.1f7231221ad02p-11, 0x1.8dad5084f7c44p-9));
  sum = mulAdd(sum, square, mulAdd(x, -0x1.3dd48187b2e3fp-10, -0x1.b7898fc4523a6p-6));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.e995f15243729p-4, -0x1.3deb214581a67p-2));
  sum = mulAdd(sum, square, mulAdd(x, 0x1.2e326945a29e2p-1, -0x1.c44c471ba0544p-1));
  sum = mulAdd(sum, x, 0x1.12f21ddd9f873p0);
  return sum;
}

}  // namespace formula77::FORMULA77_ISA::math
