/** For the other layers of formula77. Nothing here is a promise to users. */
export {};
