var L3=Object.defineProperty;var M3=Object.getOwnPropertyDescriptor;var G=(M,H,C,V)=>{for(var L=V>1?void 0:V?M3(H,C):H,e=M.length-1,r;e>=0;e--)(r=M[e])&&(L=(V?r(H,C,L):r(L))||L);return V&&L&&L3(H,C,L),L};var f2="M6.59,0.66C8.93,-1.15 11.47,1.06 12.04,4.5C12.47,4.5 12.89,4.62 13.27,4.84C13.79,4.24 14.25,3.42 14.07,2.5C13.65,0.35 16.06,-1.39 18.35,1.58C20.16,3.92 17.95,6.46 14.5,7.03C14.5,7.46 14.39,7.89 14.16,8.27C14.76,8.78 15.58,9.24 16.5,9.06C18.63,8.64 20.38,11.04 17.41,13.34C15.07,15.15 12.53,12.94 11.96,9.5C11.53,9.5 11.11,9.37 10.74,9.15C10.22,9.75 9.75,10.58 9.93,11.5C10.35,13.64 7.94,15.39 5.65,12.42C3.83,10.07 6.05,7.53 9.5,6.97C9.5,6.54 9.63,6.12 9.85,5.74C9.25,5.23 8.43,4.76 7.5,4.94C5.37,5.36 3.62,2.96 6.59,0.66M5,16H7A2,2 0 0,1 9,18V24H7V22H5V24H3V18A2,2 0 0,1 5,16M5,18V20H7V18H5M12.93,16H15L12.07,24H10L12.93,16M18,16H21V18H18V22H21V24H18A2,2 0 0,1 16,22V18A2,2 0 0,1 18,16Z";var P1="M12,2L1,21H23M12,6L19.53,19H4.47M11,10V14H13V10M11,16V18H13V16";var k2="M22 9H17.21L12.83 2.44C12.64 2.16 12.32 2 12 2S11.36 2.16 11.17 2.45L6.79 9H2C1.45 9 1 9.45 1 10C1 10.09 1 10.18 1.04 10.27L3.58 19.54C3.81 20.38 4.58 21 5.5 21H18.5C19.42 21 20.19 20.38 20.43 19.54L22.97 10.27L23 10C23 9.45 22.55 9 22 9M12 4.8L14.8 9H9.2L12 4.8M18.5 19L5.5 19L3.31 11H20.7L18.5 19M12 13C10.9 13 10 13.9 10 15S10.9 17 12 17 14 16.1 14 15 13.1 13 12 13Z";var b2="M23.05,11H20.05V4L15.05,14H18.05V22M12,20H4L4.05,6H12.05M12.72,4H11.05V2H5.05V4H3.38A1.33,1.33 0 0,0 2.05,5.33V20.67C2.05,21.4 2.65,22 3.38,22H12.72C13.45,22 14.05,21.4 14.05,20.67V5.33A1.33,1.33 0 0,0 12.72,4Z";var B1="M6 1V3H5C3.89 3 3 3.89 3 5V19C3 20.1 3.89 21 5 21H11.1C12.36 22.24 14.09 23 16 23C19.87 23 23 19.87 23 16C23 14.09 22.24 12.36 21 11.1V5C21 3.9 20.11 3 19 3H18V1H16V3H8V1M5 5H19V7H5M5 9H19V9.67C18.09 9.24 17.07 9 16 9C12.13 9 9 12.13 9 16C9 17.07 9.24 18.09 9.67 19H5M16 11.15C18.68 11.15 20.85 13.32 20.85 16C20.85 18.68 18.68 20.85 16 20.85C13.32 20.85 11.15 18.68 11.15 16C11.15 13.32 13.32 11.15 16 11.15M15 13V16.69L18.19 18.53L18.94 17.23L16.5 15.82V13Z";var w2="M5 3H6V1H8V3H16V1H18V3H19C20.11 3 21 3.89 21 5V19C21 20.1 20.11 21 19 21H5C3.9 21 3 20.11 3 19V5C3 3.89 3.9 3 5 3M5 19H19V9H5V19M5 7H19V5H5V7M17 11V13H7V11H17";var y2="M17.5 16.82L19.94 18.23L19.19 19.53L16 17.69V14H17.5V16.82M24 17C24 20.87 20.87 24 17 24S10 20.87 10 17C10 16.66 10.03 16.33 10.08 16H2V4H20V10.68C22.36 11.81 24 14.21 24 17M10.68 14C10.86 13.64 11.05 13.3 11.28 12.97C11.19 13 11.1 13 11 13C9.34 13 8 11.66 8 10S9.34 7 11 7 14 8.34 14 10C14 10.25 13.96 10.5 13.9 10.73C14.84 10.27 15.89 10 17 10C17.34 10 17.67 10.03 18 10.08V8C16.9 8 16 7.11 16 6H6C6 7.11 5.11 8 4 8V12C5.11 12 6 12.9 6 14H10.68M22 17C22 14.24 19.76 12 17 12S12 14.24 12 17 14.24 22 17 22 22 19.76 22 17Z";var P2="M12 2C6.5 2 2 6.5 2 12S6.5 22 12 22 22 17.5 22 12 17.5 2 12 2M12 20C7.59 20 4 16.41 4 12S7.59 4 12 4 20 7.59 20 12 16.41 20 12 20M16.59 7.58L10 14.17L7.41 11.59L6 13L10 17L18 9L16.59 7.58Z";var B2="M7.41,8.58L12,13.17L16.59,8.58L18,10L12,16L6,10L7.41,8.58Z";var T2="M19,6.41L17.59,5L12,10.59L6.41,5L5,6.41L10.59,12L5,17.59L6.41,19L12,13.41L17.59,19L19,17.59L13.41,12L19,6.41Z";var _2="M18 6V4H20V2H6C4.9 2 4 2.9 4 4V20C4 21.1 4.9 22 6 22H20V20H15.97C17.2 19.09 18 17.64 18 16V11H8V16C8 17.64 8.81 19.09 10.03 20H6V4H8V6C8 6.55 8.45 7 9 7H17C17.55 7 18 6.55 18 6M10 16V13H16V16C16 17.65 14.65 19 13 19S10 17.65 10 16M13 8C13.55 8 14 8.45 14 9S13.55 10 13 10 12 9.55 12 9 12.45 8 13 8Z";var R2="M22,18H17A1,1 0 0,1 16,17V7A1,1 0 0,1 17,6H22A1,1 0 0,1 23,7V17A1,1 0 0,1 22,18M22,8H17V9H22V8M22,10H17V11H22V10M9,15V17H10V18H5V17H6V15H2A1,1 0 0,1 1,14V7A1,1 0 0,1 2,6H13A1,1 0 0,1 14,7V14A1,1 0 0,1 13,15H9M12,8H3V13H12V8Z";var F2="M18,2H6A2,2 0 0,0 4,4V20A2,2 0 0,0 6,22H18A2,2 0 0,0 20,20V4A2,2 0 0,0 18,2M10,4A1,1 0 0,1 11,5A1,1 0 0,1 10,6A1,1 0 0,1 9,5A1,1 0 0,1 10,4M7,4A1,1 0 0,1 8,5A1,1 0 0,1 7,6A1,1 0 0,1 6,5A1,1 0 0,1 7,4M18,20H6V8H18V20M14.67,15.33C14.69,16.03 14.41,16.71 13.91,17.21C12.86,18.26 11.15,18.27 10.09,17.21C9.59,16.71 9.31,16.03 9.33,15.33C9.4,14.62 9.63,13.94 10,13.33C10.37,12.5 10.81,11.73 11.33,11L12,10C13.79,12.59 14.67,14.36 14.67,15.33";var D2="M14.4,6H20V16H13L12.6,14H7V21H5V4H14L14.4,6M14,14H16V12H18V10H16V8H14V10L13,8V6H11V8H9V6H7V8H9V10H7V12H9V10H11V12H13V10L14,12V14M11,10V8H13V10H11M14,10H16V12H14V10Z";var E2="M7,5H21V7H7V5M7,13V11H21V13H7M4,4.5A1.5,1.5 0 0,1 5.5,6A1.5,1.5 0 0,1 4,7.5A1.5,1.5 0 0,1 2.5,6A1.5,1.5 0 0,1 4,4.5M4,10.5A1.5,1.5 0 0,1 5.5,12A1.5,1.5 0 0,1 4,13.5A1.5,1.5 0 0,1 2.5,12A1.5,1.5 0 0,1 4,10.5M7,19V17H21V19H7M4,16.5A1.5,1.5 0 0,1 5.5,18A1.5,1.5 0 0,1 4,19.5A1.5,1.5 0 0,1 2.5,18A1.5,1.5 0 0,1 4,16.5Z";var $2="M9,21V22H7V21A2,2 0 0,1 5,19V4A2,2 0 0,1 7,2H17A2,2 0 0,1 19,4V19A2,2 0 0,1 17,21V22H15V21H9M7,4V9H17V4H7M7,19H17V11H7V19M8,12H10V15H8V12M8,6H10V8H8V6Z";var W2="M17,8C8,10 5.9,16.17 3.82,21.34L5.71,22L6.66,19.7C7.14,19.87 7.64,20 8,20C19,20 22,3 22,3C21,5 14,5.25 9,6.25C4,7.25 2,11.5 2,13.5C2,15.5 3.75,17.25 3.75,17.25C7,8 17,8 17,8Z";var N2="M12,17C10.89,17 10,16.1 10,15C10,13.89 10.89,13 12,13A2,2 0 0,1 14,15A2,2 0 0,1 12,17M18,20V10H6V20H18M18,8A2,2 0 0,1 20,10V20A2,2 0 0,1 18,22H6C4.89,22 4,21.1 4,20V10C4,8.89 4.89,8 6,8H7V6A5,5 0 0,1 12,1A5,5 0 0,1 17,6V8H18M12,3A3,3 0 0,0 9,6V8H15V6A3,3 0 0,0 12,3Z";var I2="M10,3L8,5V7H5C3.85,7 3.12,8 3,9L2,19C1.88,20 2.54,21 4,21H20C21.46,21 22.12,20 22,19L21,9C20.88,8 20.06,7 19,7H16V5L14,3H10M10,5H14V7H10V5M11,10H13V13H16V15H13V18H11V15H8V13H11V10Z";var U2="M7,10L12,15L17,10H7Z";var z2="M21,16H3V4H21M21,2H3C1.89,2 1,2.89 1,4V16A2,2 0 0,0 3,18H10V20H8V22H16V20H14V18H21A2,2 0 0,0 23,16V4C23,2.89 22.1,2 21,2Z";var r2="M10,0.2C9,0.2 8.2,1 8.2,2C8.2,3 9,3.8 10,3.8C11,3.8 11.8,3 11.8,2C11.8,1 11,0.2 10,0.2M15.67,1A7.33,7.33 0 0,0 23,8.33V7A6,6 0 0,1 17,1H15.67M18.33,1C18.33,3.58 20.42,5.67 23,5.67V4.33C21.16,4.33 19.67,2.84 19.67,1H18.33M21,1A2,2 0 0,0 23,3V1H21M7.92,4.03C7.75,4.03 7.58,4.06 7.42,4.11L2,5.8V11H3.8V7.33L5.91,6.67L2,22H3.8L6.67,13.89L9,17V22H10.8V15.59L8.31,11.05L9.04,8.18L10.12,10H15V8.2H11.38L9.38,4.87C9.08,4.37 8.54,4.03 7.92,4.03Z",G2="M11.4 8.2H15V10H13.2L11.4 8.2M19.67 1H18.33C18.33 3.58 20.42 5.67 23 5.67V4.33C21.16 4.33 19.67 2.84 19.67 1M21 1C21 2.11 21.9 3 23 3V1H21M17 1H15.67C15.67 5.05 18.95 8.33 23 8.33V7C19.69 7 17 4.31 17 1M10 3.8C11 3.8 11.8 3 11.8 2S11 .2 10 .2 8.2 1 8.2 2 9 3.8 10 3.8M2.39 1.73L1.11 3L3.46 5.35L2 5.8V11H3.8V7.33L5.05 6.94L5.68 7.57L2 22H3.8L6.67 13.89L9 17V22H10.8V15.59L8.31 11.05L8.5 10.37L20.84 22.73L22.11 21.46L2.39 1.73M9.38 4.87C9.08 4.37 8.54 4.03 7.92 4.03C7.75 4.03 7.58 4.06 7.42 4.11L7.34 4.14L11.35 8.15L9.38 4.87Z";var Q2="M12,20C7.59,20 4,16.41 4,12C4,7.59 7.59,4 12,4C16.41,4 20,7.59 20,12C20,16.41 16.41,20 12,20M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2M10,16.5L16,12L10,7.5V16.5Z";var t2="M22.11 21.46L2.39 1.73L1.11 3L6.25 8.14C6.1 8.41 6 8.7 6 9V14.5L9.5 18V21H14.5V18L15.31 17.2L20.84 22.73L22.11 21.46M13.09 16.59L12.67 17H11.33L10.92 16.59L8 13.67V9.89L13.89 15.78L13.09 16.59M12.2 9L10.2 7H14V3H16V7C17 7 18 8 18 9V14.5L17.85 14.65L16 12.8V9.09C16 9.06 15.95 9 15.92 9H12.2M10 6.8L8 4.8V3H10V6.8Z",Q="M16 7V3H14V7H10V3H8V7C7 7 6 8 6 9V14.5L9.5 18V21H14.5V18L18 14.5V9C18 8 17 7 16 7M16 13.67L13.09 16.59L12.67 17H11.33L10.92 16.59L8 13.67V9.09C8 9.06 8.06 9 8.09 9H15.92C15.95 9 16 9.06 16 9.09V13.67Z";var j2="M18.73,18C15.4,21.69 9.71,22 6,18.64C2.33,15.31 2.04,9.62 5.37,5.93C6.9,4.25 9,3.2 11.27,3C7.96,6.7 8.27,12.39 12,15.71C13.63,17.19 15.78,18 18,18C18.25,18 18.5,18 18.73,18Z";var q2="M19 8C20.66 8 22 9.34 22 11V17H18V21H6V17H2V11C2 9.34 3.34 8 5 8H6V3H18V8H19M8 5V8H16V5H8M16 19V15H8V19H16M18 15H20V11C20 10.45 19.55 10 19 10H5C4.45 10 4 10.45 4 11V15H6V13H18V15M19 11.5C19 12.05 18.55 12.5 18 12.5C17.45 12.5 17 12.05 17 11.5C17 10.95 17.45 10.5 18 10.5C18.55 10.5 19 10.95 19 11.5Z";var K2="M2 21V15H3.5C3.18 14.06 3 13.05 3 12C3 7.03 7.03 3 12 3H22V9H20.5C20.82 9.94 21 10.95 21 12C21 16.97 16.97 21 12 21H2M5 12C5 13.28 5.34 14.47 5.94 15.5L9.4 13.5C9.15 13.06 9 12.55 9 12C9 11.35 9.21 10.75 9.56 10.26L6.3 7.93C5.5 9.08 5 10.5 5 12M12 19C14.59 19 16.85 17.59 18.06 15.5L14.6 13.5C14.08 14.4 13.11 15 12 15L11.71 15L11.33 18.97L12 19M12 9C13.21 9 14.26 9.72 14.73 10.76L18.37 9.1C17.27 6.68 14.83 5 12 5V9M12 11C11.45 11 11 11.45 11 12C11 12.55 11.45 13 12 13C12.55 13 13 12.55 13 12C13 11.45 12.55 11 12 11Z";var Y2="M7.95,3L6.53,5.19L7.95,7.4H7.94L5.95,10.5L4.22,9.6L5.64,7.39L4.22,5.19L6.22,2.09L7.95,3M13.95,2.89L12.53,5.1L13.95,7.3L13.94,7.31L11.95,10.4L10.22,9.5L11.64,7.3L10.22,5.1L12.22,2L13.95,2.89M20,2.89L18.56,5.1L20,7.3V7.31L18,10.4L16.25,9.5L17.67,7.3L16.25,5.1L18.25,2L20,2.89M2,22V14A2,2 0 0,1 4,12H20A2,2 0 0,1 22,14V22H20V20H4V22H2M6,14A1,1 0 0,0 5,15V17A1,1 0 0,0 6,18A1,1 0 0,0 7,17V15A1,1 0 0,0 6,14M10,14A1,1 0 0,0 9,15V17A1,1 0 0,0 10,18A1,1 0 0,0 11,17V15A1,1 0 0,0 10,14M14,14A1,1 0 0,0 13,15V17A1,1 0 0,0 14,18A1,1 0 0,0 15,17V15A1,1 0 0,0 14,14M18,14A1,1 0 0,0 17,15V17A1,1 0 0,0 18,18A1,1 0 0,0 19,17V15A1,1 0 0,0 18,14Z";var X2="M20.2,5.9L21,5.1C19.6,3.7 17.8,3 16,3C14.2,3 12.4,3.7 11,5.1L11.8,5.9C13,4.8 14.5,4.2 16,4.2C17.5,4.2 19,4.8 20.2,5.9M19.3,6.7C18.4,5.8 17.2,5.3 16,5.3C14.8,5.3 13.6,5.8 12.7,6.7L13.5,7.5C14.2,6.8 15.1,6.5 16,6.5C16.9,6.5 17.8,6.8 18.5,7.5L19.3,6.7M19,13H17V9H15V13H5A2,2 0 0,0 3,15V19A2,2 0 0,0 5,21H19A2,2 0 0,0 21,19V15A2,2 0 0,0 19,13M8,18H6V16H8V18M11.5,18H9.5V16H11.5V18M15,18H13V16H15V18Z";var J2="M21,11C21,16.55 17.16,21.74 12,23C6.84,21.74 3,16.55 3,11V5L12,1L21,5V11M12,21C15.75,20 19,15.54 19,11.22V6.3L12,3.18L5,6.3V11.22C5,15.54 8.25,20 12,21M10,17L6,13L7.41,11.59L10,14.17L16.59,7.58L18,9";var C5="M21,17H3V5H21M21,3H3A2,2 0 0,0 1,5V17A2,2 0 0,0 3,19H8V21H16V19H21A2,2 0 0,0 23,17V5A2,2 0 0,0 21,3Z";var i2="M21 13.35C20.36 13.13 19.7 13 19 13C19 9.13 15.87 6 12 6S5 9.13 5 13 8.13 20 12 20C12.37 20 12.72 19.96 13.08 19.91C13.18 20.6 13.4 21.25 13.71 21.83C13.16 21.94 12.59 22 12 22C7.03 22 3 17.97 3 13S7.03 4 12 4C14.12 4 16.07 4.74 17.62 6L19.04 4.56C19.55 5 20 5.46 20.45 5.97L19.03 7.39C20.26 8.93 21 10.88 21 13C21 13.12 21 13.23 21 13.35M11 14H13V8H11V14M15 1H9V3H15V1M19.63 16.5V21.5H21.5V16.5H19.63M16.5 21.5H18.38V16.5H16.5V21.5Z";var H1="M6,2H18V8H18V8L14,12L18,16V16H18V22H6V16H6V16L10,12L6,8V8H6V2M16,16.5L12,12.5L8,16.5V20H16V16.5M12,11.5L16,7.5V4H8V7.5L12,11.5M10,6H14V6.75L12,8.75L10,6.75V6Z";var H5="M6,2H18A2,2 0 0,1 20,4V20A2,2 0 0,1 18,22H6A2,2 0 0,1 4,20V4A2,2 0 0,1 6,2M7,4A1,1 0 0,0 6,5A1,1 0 0,0 7,6A1,1 0 0,0 8,5A1,1 0 0,0 7,4M10,4A1,1 0 0,0 9,5A1,1 0 0,0 10,6A1,1 0 0,0 11,5A1,1 0 0,0 10,4M12,8A6,6 0 0,0 6,14A6,6 0 0,0 12,20A6,6 0 0,0 18,14A6,6 0 0,0 12,8M8.11,10.5H10C9.76,11.88 10,12.67 10.58,13.29C11.68,14.36 12.16,15.71 11.89,17.5H10C10.24,16.12 10,15.33 9.42,14.71C8.32,13.64 7.85,12.29 8.11,10.5M12.11,10.5H14C13.76,11.88 14,12.67 14.58,13.29C15.68,14.36 16.16,15.71 15.89,17.5H14C14.24,16.12 14,15.33 13.42,14.71C12.32,13.64 11.85,12.29 12.11,10.5Z";var T1="M14.83,11.17C16.39,12.73 16.39,15.27 14.83,16.83C13.27,18.39 10.73,18.39 9.17,16.83L14.83,11.17M6,2H18A2,2 0 0,1 20,4V20A2,2 0 0,1 18,22H6A2,2 0 0,1 4,20V4A2,2 0 0,1 6,2M7,4A1,1 0 0,0 6,5A1,1 0 0,0 7,6A1,1 0 0,0 8,5A1,1 0 0,0 7,4M10,4A1,1 0 0,0 9,5A1,1 0 0,0 10,6A1,1 0 0,0 11,5A1,1 0 0,0 10,4M12,8A6,6 0 0,0 6,14A6,6 0 0,0 12,20A6,6 0 0,0 18,14A6,6 0 0,0 12,8Z";var V5="M22.61,19L13.53,9.91C14.46,7.57 14,4.81 12.09,2.91C9.79,0.61 6.21,0.4 3.66,2.26L7.5,6.11L6.08,7.5L2.25,3.69C0.39,6.23 0.6,9.82 2.9,12.11C4.76,13.97 7.47,14.46 9.79,13.59L18.9,22.7C19.29,23.09 19.92,23.09 20.31,22.7L22.61,20.4C23,20 23,19.39 22.61,19M19.61,20.59L10.15,11.13C9.54,11.58 8.86,11.85 8.15,11.95C6.79,12.15 5.36,11.74 4.32,10.7C3.37,9.76 2.93,8.5 3,7.26L6.09,10.35L10.33,6.11L7.24,3C8.5,2.95 9.73,3.39 10.68,4.33C11.76,5.41 12.17,6.9 11.92,8.29C11.8,9 11.5,9.66 11.04,10.25L20.5,19.7L19.61,20.59Z";var _1=globalThis,R1=_1.ShadowRoot&&(_1.ShadyCSS===void 0||_1.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,o2=Symbol(),L5=new WeakMap,v1=class{constructor(H,C,V){if(this._$cssResult$=!0,V!==o2)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=H,this.t=C}get styleSheet(){let H=this.o,C=this.t;if(R1&&H===void 0){let V=C!==void 0&&C.length===1;V&&(H=L5.get(C)),H===void 0&&((this.o=H=new CSSStyleSheet).replaceSync(this.cssText),V&&L5.set(C,H))}return H}toString(){return this.cssText}},M5=M=>new v1(typeof M=="string"?M:M+"",void 0,o2),u=(M,...H)=>{let C=M.length===1?M[0]:H.reduce((V,L,e)=>V+(r=>{if(r._$cssResult$===!0)return r.cssText;if(typeof r=="number")return r;throw Error("Value passed to 'css' function must be a 'css' function result: "+r+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(L)+M[e+1],M[0]);return new v1(C,M,o2)},e5=(M,H)=>{if(R1)M.adoptedStyleSheets=H.map(C=>C instanceof CSSStyleSheet?C:C.styleSheet);else for(let C of H){let V=document.createElement("style"),L=_1.litNonce;L!==void 0&&V.setAttribute("nonce",L),V.textContent=C.cssText,M.appendChild(V)}},a2=R1?M=>M:M=>M instanceof CSSStyleSheet?(H=>{let C="";for(let V of H.cssRules)C+=V.cssText;return M5(C)})(M):M;var{is:e3,defineProperty:r3,getOwnPropertyDescriptor:t3,getOwnPropertyNames:i3,getOwnPropertySymbols:o3,getPrototypeOf:a3}=Object,F1=globalThis,r5=F1.trustedTypes,A3=r5?r5.emptyScript:"",n3=F1.reactiveElementPolyfillSupport,x1=(M,H)=>M,s1={toAttribute(M,H){switch(H){case Boolean:M=M?A3:null;break;case Object:case Array:M=M==null?M:JSON.stringify(M)}return M},fromAttribute(M,H){let C=M;switch(H){case Boolean:C=M!==null;break;case Number:C=M===null?null:Number(M);break;case Object:case Array:try{C=JSON.parse(M)}catch{C=null}}return C}},D1=(M,H)=>!e3(M,H),t5={attribute:!0,type:String,converter:s1,reflect:!1,useDefault:!1,hasChanged:D1};Symbol.metadata??=Symbol("metadata"),F1.litPropertyMetadata??=new WeakMap;var _=class extends HTMLElement{static addInitializer(H){this._$Ei(),(this.l??=[]).push(H)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(H,C=t5){if(C.state&&(C.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(H)&&((C=Object.create(C)).wrapped=!0),this.elementProperties.set(H,C),!C.noAccessor){let V=Symbol(),L=this.getPropertyDescriptor(H,V,C);L!==void 0&&r3(this.prototype,H,L)}}static getPropertyDescriptor(H,C,V){let{get:L,set:e}=t3(this.prototype,H)??{get(){return this[C]},set(r){this[C]=r}};return{get:L,set(r){let t=L?.call(this);e?.call(this,r),this.requestUpdate(H,t,V)},configurable:!0,enumerable:!0}}static getPropertyOptions(H){return this.elementProperties.get(H)??t5}static _$Ei(){if(this.hasOwnProperty(x1("elementProperties")))return;let H=a3(this);H.finalize(),H.l!==void 0&&(this.l=[...H.l]),this.elementProperties=new Map(H.elementProperties)}static finalize(){if(this.hasOwnProperty(x1("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(x1("properties"))){let C=this.properties,V=[...i3(C),...o3(C)];for(let L of V)this.createProperty(L,C[L])}let H=this[Symbol.metadata];if(H!==null){let C=litPropertyMetadata.get(H);if(C!==void 0)for(let[V,L]of C)this.elementProperties.set(V,L)}this._$Eh=new Map;for(let[C,V]of this.elementProperties){let L=this._$Eu(C,V);L!==void 0&&this._$Eh.set(L,C)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(H){let C=[];if(Array.isArray(H)){let V=new Set(H.flat(1/0).reverse());for(let L of V)C.unshift(a2(L))}else H!==void 0&&C.push(a2(H));return C}static _$Eu(H,C){let V=C.attribute;return V===!1?void 0:typeof V=="string"?V:typeof H=="string"?H.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(H=>this.enableUpdating=H),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(H=>H(this))}addController(H){(this._$EO??=new Set).add(H),this.renderRoot!==void 0&&this.isConnected&&H.hostConnected?.()}removeController(H){this._$EO?.delete(H)}_$E_(){let H=new Map,C=this.constructor.elementProperties;for(let V of C.keys())this.hasOwnProperty(V)&&(H.set(V,this[V]),delete this[V]);H.size>0&&(this._$Ep=H)}createRenderRoot(){let H=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return e5(H,this.constructor.elementStyles),H}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(H=>H.hostConnected?.())}enableUpdating(H){}disconnectedCallback(){this._$EO?.forEach(H=>H.hostDisconnected?.())}attributeChangedCallback(H,C,V){this._$AK(H,V)}_$ET(H,C){let V=this.constructor.elementProperties.get(H),L=this.constructor._$Eu(H,V);if(L!==void 0&&V.reflect===!0){let e=(V.converter?.toAttribute!==void 0?V.converter:s1).toAttribute(C,V.type);this._$Em=H,e==null?this.removeAttribute(L):this.setAttribute(L,e),this._$Em=null}}_$AK(H,C){let V=this.constructor,L=V._$Eh.get(H);if(L!==void 0&&this._$Em!==L){let e=V.getPropertyOptions(L),r=typeof e.converter=="function"?{fromAttribute:e.converter}:e.converter?.fromAttribute!==void 0?e.converter:s1;this._$Em=L;let t=r.fromAttribute(C,e.type);this[L]=t??this._$Ej?.get(L)??t,this._$Em=null}}requestUpdate(H,C,V,L=!1,e){if(H!==void 0){let r=this.constructor;if(L===!1&&(e=this[H]),V??=r.getPropertyOptions(H),!((V.hasChanged??D1)(e,C)||V.useDefault&&V.reflect&&e===this._$Ej?.get(H)&&!this.hasAttribute(r._$Eu(H,V))))return;this.C(H,C,V)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(H,C,{useDefault:V,reflect:L,wrapped:e},r){V&&!(this._$Ej??=new Map).has(H)&&(this._$Ej.set(H,r??C??this[H]),e!==!0||r!==void 0)||(this._$AL.has(H)||(this.hasUpdated||V||(C=void 0),this._$AL.set(H,C)),L===!0&&this._$Em!==H&&(this._$Eq??=new Set).add(H))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(C){Promise.reject(C)}let H=this.scheduleUpdate();return H!=null&&await H,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[L,e]of this._$Ep)this[L]=e;this._$Ep=void 0}let V=this.constructor.elementProperties;if(V.size>0)for(let[L,e]of V){let{wrapped:r}=e,t=this[L];r!==!0||this._$AL.has(L)||t===void 0||this.C(L,void 0,e,t)}}let H=!1,C=this._$AL;try{H=this.shouldUpdate(C),H?(this.willUpdate(C),this._$EO?.forEach(V=>V.hostUpdate?.()),this.update(C)):this._$EM()}catch(V){throw H=!1,this._$EM(),V}H&&this._$AE(C)}willUpdate(H){}_$AE(H){this._$EO?.forEach(C=>C.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(H)),this.updated(H)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(H){return!0}update(H){this._$Eq&&=this._$Eq.forEach(C=>this._$ET(C,this[C])),this._$EM()}updated(H){}firstUpdated(H){}};_.elementStyles=[],_.shadowRootOptions={mode:"open"},_[x1("elementProperties")]=new Map,_[x1("finalized")]=new Map,n3?.({ReactiveElement:_}),(F1.reactiveElementVersions??=[]).push("2.1.2");var n2=globalThis,i5=M=>M,E1=n2.trustedTypes,o5=E1?E1.createPolicy("lit-html",{createHTML:M=>M}):void 0,d2="$lit$",R=`lit$${Math.random().toFixed(9).slice(2)}$`,p2="?"+R,d3=`<${p2}>`,K=document,Z1=()=>K.createComment(""),c1=M=>M===null||typeof M!="object"&&typeof M!="function",m2=Array.isArray,m5=M=>m2(M)||typeof M?.[Symbol.iterator]=="function",A2=`[ 	
\f\r]`,u1=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,a5=/-->/g,A5=/>/g,j=RegExp(`>|${A2}(?:([^\\s"'>=/]+)(${A2}*=${A2}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),n5=/'/g,d5=/"/g,l5=/^(?:script|style|textarea|title)$/i,l2=M=>(H,...C)=>({_$litType$:M,strings:H,values:C}),o=l2(1),v2=l2(2),G3=l2(3),g=Symbol.for("lit-noChange"),d=Symbol.for("lit-nothing"),p5=new WeakMap,q=K.createTreeWalker(K,129);function v5(M,H){if(!m2(M)||!M.hasOwnProperty("raw"))throw Error("invalid template strings array");return o5!==void 0?o5.createHTML(H):H}var x5=(M,H)=>{let C=M.length-1,V=[],L,e=H===2?"<svg>":H===3?"<math>":"",r=u1;for(let t=0;t<C;t++){let i=M[t],a,n,A=-1,p=0;for(;p<i.length&&(r.lastIndex=p,n=r.exec(i),n!==null);)p=r.lastIndex,r===u1?n[1]==="!--"?r=a5:n[1]!==void 0?r=A5:n[2]!==void 0?(l5.test(n[2])&&(L=RegExp("</"+n[2],"g")),r=j):n[3]!==void 0&&(r=j):r===j?n[0]===">"?(r=L??u1,A=-1):n[1]===void 0?A=-2:(A=r.lastIndex-n[2].length,a=n[1],r=n[3]===void 0?j:n[3]==='"'?d5:n5):r===d5||r===n5?r=j:r===a5||r===A5?r=u1:(r=j,L=void 0);let m=r===j&&M[t+1].startsWith("/>")?" ":"";e+=r===u1?i+d3:A>=0?(V.push(a),i.slice(0,A)+d2+i.slice(A)+R+m):i+R+(A===-2?t:m)}return[v5(M,e+(M[C]||"<?>")+(H===2?"</svg>":H===3?"</math>":"")),V]},S1=class M{constructor({strings:H,_$litType$:C},V){let L;this.parts=[];let e=0,r=0,t=H.length-1,i=this.parts,[a,n]=x5(H,C);if(this.el=M.createElement(a,V),q.currentNode=this.el.content,C===2||C===3){let A=this.el.content.firstChild;A.replaceWith(...A.childNodes)}for(;(L=q.nextNode())!==null&&i.length<t;){if(L.nodeType===1){if(L.hasAttributes())for(let A of L.getAttributeNames())if(A.endsWith(d2)){let p=n[r++],m=L.getAttribute(A).split(R),l=/([.?@])?(.*)/.exec(p);i.push({type:1,index:e,name:l[2],strings:m,ctor:l[1]==="."?W1:l[1]==="?"?N1:l[1]==="@"?I1:X}),L.removeAttribute(A)}else A.startsWith(R)&&(i.push({type:6,index:e}),L.removeAttribute(A));if(l5.test(L.tagName)){let A=L.textContent.split(R),p=A.length-1;if(p>0){L.textContent=E1?E1.emptyScript:"";for(let m=0;m<p;m++)L.append(A[m],Z1()),q.nextNode(),i.push({type:2,index:++e});L.append(A[p],Z1())}}}else if(L.nodeType===8)if(L.data===p2)i.push({type:2,index:e});else{let A=-1;for(;(A=L.data.indexOf(R,A+1))!==-1;)i.push({type:7,index:e}),A+=R.length-1}e++}}static createElement(H,C){let V=K.createElement("template");return V.innerHTML=H,V}};function Y(M,H,C=M,V){if(H===g)return H;let L=V!==void 0?C._$Co?.[V]:C._$Cl,e=c1(H)?void 0:H._$litDirective$;return L?.constructor!==e&&(L?._$AO?.(!1),e===void 0?L=void 0:(L=new e(M),L._$AT(M,C,V)),V!==void 0?(C._$Co??=[])[V]=L:C._$Cl=L),L!==void 0&&(H=Y(M,L._$AS(M,H.values),L,V)),H}var $1=class{constructor(H,C){this._$AV=[],this._$AN=void 0,this._$AD=H,this._$AM=C}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(H){let{el:{content:C},parts:V}=this._$AD,L=(H?.creationScope??K).importNode(C,!0);q.currentNode=L;let e=q.nextNode(),r=0,t=0,i=V[0];for(;i!==void 0;){if(r===i.index){let a;i.type===2?a=new V1(e,e.nextSibling,this,H):i.type===1?a=new i.ctor(e,i.name,i.strings,this,H):i.type===6&&(a=new U1(e,this,H)),this._$AV.push(a),i=V[++t]}r!==i?.index&&(e=q.nextNode(),r++)}return q.currentNode=K,L}p(H){let C=0;for(let V of this._$AV)V!==void 0&&(V.strings!==void 0?(V._$AI(H,V,C),C+=V.strings.length-2):V._$AI(H[C])),C++}},V1=class M{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(H,C,V,L){this.type=2,this._$AH=d,this._$AN=void 0,this._$AA=H,this._$AB=C,this._$AM=V,this.options=L,this._$Cv=L?.isConnected??!0}get parentNode(){let H=this._$AA.parentNode,C=this._$AM;return C!==void 0&&H?.nodeType===11&&(H=C.parentNode),H}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(H,C=this){H=Y(this,H,C),c1(H)?H===d||H==null||H===""?(this._$AH!==d&&this._$AR(),this._$AH=d):H!==this._$AH&&H!==g&&this._(H):H._$litType$!==void 0?this.$(H):H.nodeType!==void 0?this.T(H):m5(H)?this.k(H):this._(H)}O(H){return this._$AA.parentNode.insertBefore(H,this._$AB)}T(H){this._$AH!==H&&(this._$AR(),this._$AH=this.O(H))}_(H){this._$AH!==d&&c1(this._$AH)?this._$AA.nextSibling.data=H:this.T(K.createTextNode(H)),this._$AH=H}$(H){let{values:C,_$litType$:V}=H,L=typeof V=="number"?this._$AC(H):(V.el===void 0&&(V.el=S1.createElement(v5(V.h,V.h[0]),this.options)),V);if(this._$AH?._$AD===L)this._$AH.p(C);else{let e=new $1(L,this),r=e.u(this.options);e.p(C),this.T(r),this._$AH=e}}_$AC(H){let C=p5.get(H.strings);return C===void 0&&p5.set(H.strings,C=new S1(H)),C}k(H){m2(this._$AH)||(this._$AH=[],this._$AR());let C=this._$AH,V,L=0;for(let e of H)L===C.length?C.push(V=new M(this.O(Z1()),this.O(Z1()),this,this.options)):V=C[L],V._$AI(e),L++;L<C.length&&(this._$AR(V&&V._$AB.nextSibling,L),C.length=L)}_$AR(H=this._$AA.nextSibling,C){for(this._$AP?.(!1,!0,C);H!==this._$AB;){let V=i5(H).nextSibling;i5(H).remove(),H=V}}setConnected(H){this._$AM===void 0&&(this._$Cv=H,this._$AP?.(H))}},X=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(H,C,V,L,e){this.type=1,this._$AH=d,this._$AN=void 0,this.element=H,this.name=C,this._$AM=L,this.options=e,V.length>2||V[0]!==""||V[1]!==""?(this._$AH=Array(V.length-1).fill(new String),this.strings=V):this._$AH=d}_$AI(H,C=this,V,L){let e=this.strings,r=!1;if(e===void 0)H=Y(this,H,C,0),r=!c1(H)||H!==this._$AH&&H!==g,r&&(this._$AH=H);else{let t=H,i,a;for(H=e[0],i=0;i<e.length-1;i++)a=Y(this,t[V+i],C,i),a===g&&(a=this._$AH[i]),r||=!c1(a)||a!==this._$AH[i],a===d?H=d:H!==d&&(H+=(a??"")+e[i+1]),this._$AH[i]=a}r&&!L&&this.j(H)}j(H){H===d?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,H??"")}},W1=class extends X{constructor(){super(...arguments),this.type=3}j(H){this.element[this.name]=H===d?void 0:H}},N1=class extends X{constructor(){super(...arguments),this.type=4}j(H){this.element.toggleAttribute(this.name,!!H&&H!==d)}},I1=class extends X{constructor(H,C,V,L,e){super(H,C,V,L,e),this.type=5}_$AI(H,C=this){if((H=Y(this,H,C,0)??d)===g)return;let V=this._$AH,L=H===d&&V!==d||H.capture!==V.capture||H.once!==V.once||H.passive!==V.passive,e=H!==d&&(V===d||L);L&&this.element.removeEventListener(this.name,this,V),e&&this.element.addEventListener(this.name,this,H),this._$AH=H}handleEvent(H){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,H):this._$AH.handleEvent(H)}},U1=class{constructor(H,C,V){this.element=H,this.type=6,this._$AN=void 0,this._$AM=C,this.options=V}get _$AU(){return this._$AM._$AU}_$AI(H){Y(this,H)}},s5={M:d2,P:R,A:p2,C:1,L:x5,R:$1,D:m5,V:Y,I:V1,H:X,N:N1,U:I1,B:W1,F:U1},p3=n2.litHtmlPolyfillSupport;p3?.(S1,V1),(n2.litHtmlVersions??=[]).push("3.3.3");var u5=(M,H,C)=>{let V=C?.renderBefore??H,L=V._$litPart$;if(L===void 0){let e=C?.renderBefore??null;V._$litPart$=L=new V1(H.insertBefore(Z1(),e),e,void 0,C??{})}return L._$AI(M),L};var x2=globalThis,$=class extends _{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let H=super.createRenderRoot();return this.renderOptions.renderBefore??=H.firstChild,H}update(H){let C=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(H),this._$Do=u5(C,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return g}};$._$litElement$=!0,$.finalized=!0,x2.litElementHydrateSupport?.({LitElement:$});var m3=x2.litElementPolyfillSupport;m3?.({LitElement:$});(x2.litElementVersions??=[]).push("4.2.2");var F={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},z1=M=>(...H)=>({_$litDirective$:M,values:H}),L1=class{constructor(H){}get _$AU(){return this._$AM._$AU}_$AT(H,C,V){this._$Ct=H,this._$AM=C,this._$Ci=V}_$AS(H,C){return this.update(H,C)}update(H,C){return this.render(...C)}};var{I:l3}=s5,Z5=M=>M;var S5=M=>M.strings===void 0,c5=()=>document.createComment(""),M1=(M,H,C)=>{let V=M._$AA.parentNode,L=H===void 0?M._$AB:H._$AA;if(C===void 0){let e=V.insertBefore(c5(),L),r=V.insertBefore(c5(),L);C=new l3(e,r,M,M.options)}else{let e=C._$AB.nextSibling,r=C._$AM,t=r!==M;if(t){let i;C._$AQ?.(M),C._$AM=M,C._$AP!==void 0&&(i=M._$AU)!==r._$AU&&C._$AP(i)}if(e!==L||t){let i=C._$AA;for(;i!==e;){let a=Z5(i).nextSibling;Z5(V).insertBefore(i,L),i=a}}}return C},W=(M,H,C=M)=>(M._$AI(H,C),M),v3={},G1=(M,H=v3)=>M._$AH=H,h5=M=>M._$AH,Q1=M=>{M._$AR(),M._$AA.remove()};var h1=z1(class extends L1{constructor(M){if(super(M),M.type!==F.PROPERTY&&M.type!==F.ATTRIBUTE&&M.type!==F.BOOLEAN_ATTRIBUTE)throw Error("The `live` directive is not allowed on child or event bindings");if(!S5(M))throw Error("`live` bindings can only contain a single expression")}render(M){return M}update(M,[H]){if(H===g||H===d)return H;let C=M.element,V=M.name;if(M.type===F.PROPERTY){if(H===C[V])return g}else if(M.type===F.BOOLEAN_ATTRIBUTE){if(!!H===C.hasAttribute(V))return g}else if(M.type===F.ATTRIBUTE&&C.getAttribute(V)===H+"")return g;return G1(M),H}});var N=class{constructor(H){this.host=H}render(H){let C=H.columns*H.rows-1,V=Math.min(this.index??H.first,C),{title:L,lines:e}=H.describe(V),r=e.filter(i=>i!==!1),t=i=>this.point(i,H);return o`
      <div
        class="cursor"
        role="slider"
        tabindex="0"
        aria-label=${H.label}
        aria-valuemin="0"
        aria-valuemax=${C}
        aria-valuenow=${V}
        aria-valuetext=${[L,...r.map(i=>i.join(" "))].join(", ")}
        @pointerdown=${t}
        @pointermove=${t}
        @pointerleave=${i=>i.pointerType==="mouse"&&this.move(void 0)}
        @pointercancel=${()=>this.move(void 0)}
        @focus=${()=>this.move(this.index??H.first)}
        @blur=${()=>this.move(void 0)}
        @keydown=${i=>this.press(i,H,V)}
      >
        ${this.index===void 0?d:this.renderReadout(H,V,L,r)}
      </div>
    `}renderReadout({columns:H,rows:C},V,L,e){let[r,t]=[100/H,100/C],[i,a]=[V%H*r,Math.floor(V/H)*t],n=i<50?"right:0":"left:0";return o`
      <div class=${C>1?"ring":"rule"} style="left:${i}%;top:${a}%;width:${r}%;height:${t}%"></div>
      <div class="readout" style="${n};${a<50&&C>1?"bottom:0":"top:0"}">
        <strong>${L}</strong>
        ${e.map(([A,p])=>o`<div><span>${A}</span><span>${p}</span></div>`)}
      </div>
    `}point(H,{columns:C,rows:V}){let L=H.currentTarget.getBoundingClientRect(),e=(t,i)=>Math.max(0,Math.min(i-1,Math.floor(t*i))),r=e((H.clientY-L.top)/L.height,V);this.move(r*C+e((H.clientX-L.left)/L.width,C))}press(H,{columns:C,rows:V},L){let e=C*V-1,r=V>1?-C:1,i={ArrowLeft:-1,ArrowRight:1,ArrowUp:r,ArrowDown:-r,PageUp:4,PageDown:-4,Home:-L,End:e-L}[H.key];H.key==="Escape"&&this.move(void 0),i!==void 0&&(H.preventDefault(),this.move(L+i<0||L+i>e?L:L+i))}move(H){H!==this.index&&(this.index=H,this.host.requestUpdate())}};function O(M,H){return C=>(C-M)/(H-M)*100}function e1(M,H){let[C,V]=[Math.min(0,...M),Math.max(0,...M)],L=10**Math.floor(Math.log10(Math.max(H,(V-C)/3))),e=i=>Math.ceil(V/i)-Math.floor(C/i),r=[1,2,5,10,20].map(i=>i*L).find(i=>e(i)<=3)??L,t=Math.ceil(V/r)||+(C===0);return Array.from({length:Math.max(e(r),1)+1},(i,a)=>(t-a)*r)}function D(M){return M.map(([H,C],V)=>`${V?"L":"M"}${H.toFixed(2)} ${C.toFixed(2)}`).join("")}function g1(M,H,C){return M.flatMap((V,L)=>[L,L+1].map(e=>[H(e),C(V)]))}function w(M,H){let[C,V]=[M[0],M.at(-1)];return C&&V?`${D([[C[0],H],...M,[V[0],H]])}Z`:""}function O1(M,H,C){let[V,L]=[Math.max(0,M(H)),Math.min(100,M(C))];return L>V?`left:${V}%;width:${L-V}%`:"display:none"}function r1(M,H){return{labels:o`<div class="levels" aria-hidden="true">${M.map(C=>o`<span>${H(C)}</span>`)}</div>`,grid:o`<div class="grid">${M.map(()=>o`<i></i>`)}</div>`}}function j1(M,H,C){let V=O(H,C),L=[],e=H+(60-M.wallClock(H).minute)%60*60;for(let r=e;r<C-900;r+=3600){let{hour:t,weekday:i}=M.wallClock(r);if(t%6||V(r)<2||V(r)>94)continue;let a=t?t%12&&C-H>32*3600?"minor":"":"day";L.push(o`<span class=${a} style="left:${V(r)}%">${t?M.hour(t):M.weekday(i,"short")}</span>`)}return o`<div class="times" aria-hidden="true">${L}</div>`}function t1(M){let H=M.filter(C=>C!==!1);return o`<ul class="legend" aria-hidden="true">${H.map(([C,V])=>o`<li><i class=${C}></i>${V}</li>`)}</ul>`}var x3=70,g5=u`
  .price { fill: none; stroke: var(--power); stroke-width: 1.5; }
  .under { fill: var(--power); opacity: 0.12; }
  .window { border-radius: 3px 3px 0 0; background: color-mix(in srgb, var(--saving) 16%, transparent); }
  .load { fill: var(--saving); }
  .flag.run { color: var(--primary-text-color); font-weight: var(--medium); }
  .deadline { border-left: 1.5px dashed var(--primary-text-color); }
  .unknown { background: radial-gradient(var(--disabled-color) 0.8px, transparent 1.2px) 0 0 / 5px 5px; }
  .key-price { border-top: 2px solid var(--power); background: color-mix(in srgb, var(--power) 12%, transparent); }
  .key-load { background: var(--saving); clip-path: polygon(0 100%, 0 0, 35% 0, 35% 65%, 100% 65%, 100% 100%); }
  .legend .key-deadline { width: 2px; height: 12px; border-radius: 0; background: repeating-linear-gradient(var(--primary-text-color) 0 3px, transparent 0 4.5px); }
`;function s3(M,H,C){let V=[];return M.forEach(([L,e,r],t)=>{M[t-1]?.[1]!==L&&V.push([]),V.at(-1)?.push([Math.max(0,H(L)),C(r)],[Math.min(100,H(e)),C(r)])}),V}function u3({run:M,curve:H},C){if(!M)return"";let[V,L]=[(M.end-M.start)/H.length,Math.max(1,...H)],e=H.flatMap((r,t)=>[t,t+1].map(i=>[C(M.start+i*V),100-r/L*x3]));return w(e,100)}function Z3(M,H,C,V){let{run:L,curve:e}=M,r=H+900/2,t=M.prices.find(([a,n])=>a<=r&&r<n)?.[2],i=L?e[Math.floor((r-L.start)/(L.end-L.start)*e.length)]:void 0;return{title:C.capital(C.moment(H)),lines:[[V("price"),t===void 0?V("not_published"):C.money(t,M.currency)],i!==void 0&&[V("run"),C.watts(i)]]}}function O5(M,H,C,V){let{run:L,finish_by:e}=M,r=Math.min(M.slot_start,L?Math.floor(L.start/900)*900:Number.POSITIVE_INFINITY),t=Math.ceil(Math.max(r+86400,(L?.end??0)+3600,(e??0)+3600)/900)*900,i=M.prices.filter(([x,z])=>x<t&&z>r),a=e1(i.map(x=>x[2]),.01),[n,A]=[O(r,t),O(a[0]??1,a.at(-1)??0)],p=r1(a,x=>C.money(x,M.currency)),m=s3(i,n,A),l=i.at(-1)?.[1]??r,s=L?n((L.start+L.end)/2):0,v=s<25?s*2:s>75?s*2-100:50;return o`
    <div class="chart">
      ${p.labels}
      <div class="plot" aria-hidden="true">
        ${p.grid}
        <div class="unknown" style=${O1(n,l,t)}></div>
        ${L?o`
              <div class="window" style=${O1(n,L.start,L.end)}></div>
              <span class="flag run" style="left:${s}%;transform:translateX(-${v}%)">${C.span(L.start,L.end)}</span>
            `:d}
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <path class="under" d=${m.map(x=>w(x,A(0))).join("")}></path>
          <path class="load" d=${u3(M,n)}></path>
          <path class="price" d=${m.map(D).join("")}></path>
        </svg>
        ${e?o`<div class="deadline" style="left:${n(e)}%"></div>`:d}
      </div>
      ${j1(C,r,t)}
      ${H.render({label:V("prices_chart"),columns:(t-r)/900,rows:1,first:L?Math.floor((L.start-r)/900):0,describe:x=>Z3(M,r+x*900,C,V)})}
    </div>
    ${t1([["key-price",V("price")],!!L&&["key-load",V("run")],!!e&&["key-deadline",V("finish_by")],n(l)<97&&["unknown",V("not_published")]])}
  `}var i1=u`
  .chart {
    display: grid;
    flex: 1;
    grid-template-columns: auto 1fr;
    grid-template-rows: 1fr;
    column-gap: 6px;
    color: var(--secondary-text-color);
    font-size: 11px;
    line-height: 14px;
    direction: ltr;
  }
  .plot { position: relative; grid-area: 1 / 2; min-height: 104px; margin-top: 18px; }
  .plot > *, .lane > * { position: absolute; top: 0; height: 100%; }
  .plot > svg, .lane > svg, .grid { left: 0; width: 100%; overflow: visible; }
  .chart path { vector-effect: non-scaling-stroke; stroke-linejoin: round; }
  .levels, .grid { display: flex; flex-direction: column; justify-content: space-between; }
  .levels { grid-area: 1 / 1; margin: 11px 0 -7px; text-align: right; }
  .grid i { border-top: 1px solid var(--divider-color); opacity: 0.7; }
  .times { position: relative; grid-column: 2; height: 14px; margin-top: 4px; }
  .times span { position: absolute; white-space: nowrap; transform: translateX(-50%); }
  .times .day { color: var(--primary-text-color); font-weight: var(--medium); }
  @container (max-width: 480px) { .times .minor { display: none; } }
  .flag { position: absolute; top: -17px; height: auto; white-space: nowrap; transform: translateX(-50%); }
  .mark { border-left: 1px solid var(--secondary-text-color); }

  .hatched {
    --ink: color-mix(in srgb, var(--saving) 38%, transparent);
    background:
      linear-gradient(135deg, var(--ink) 7%, transparent 0 43%, var(--ink) 0 57%, transparent 0 93%, var(--ink) 0) 0 0 / 6px 6px,
      color-mix(in srgb, var(--saving) 6%, transparent);
  }

  .legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 2px 12px; list-style: none; }
  .legend li { display: flex; align-items: center; gap: 5px; color: var(--secondary-text-color); font-size: var(--small); line-height: 16px; }
  .legend i { width: 14px; height: 10px; border-radius: 2px; }
  .legend .hatched { box-shadow: inset 0 0 0 1px var(--ink); }

  .cursor { position: relative; grid-area: 1 / 2 / var(--cursor-rows, 2); border-radius: 2px; touch-action: pan-y; }
  .cursor:focus:not(:focus-visible) { outline: none; }
  .rule, .ring, .readout { position: absolute; pointer-events: none; }
  .rule { min-width: 1px; background: color-mix(in srgb, var(--primary-text-color) 45%, transparent); }
  .ring { border-radius: 3px; outline: 2px solid var(--primary-text-color); }
  .readout {
    max-width: 100%;
    padding: 6px 8px;
    border: 1px solid var(--divider-color);
    border-radius: 8px;
    background: var(--card-background-color);
    box-shadow: 0 2px 6px rgb(0 0 0 / 15%);
    color: var(--primary-text-color);
    font-size: var(--small);
    line-height: 16px;
    white-space: nowrap;
  }
  .readout strong { font-weight: var(--medium); }
  .readout div { display: flex; justify-content: space-between; gap: 10px; }
  .readout span:first-child { overflow: hidden; text-overflow: ellipsis; color: var(--secondary-text-color); }

  @media (forced-colors: active) {
    .plot > :not(.flag), .lane, .cells, .legend i { forced-color-adjust: none; }
  }
`;var o1=["power","use","cuts"],f5=u`
  .power { --tone: var(--power); }
  .use { --tone: var(--use); }
  .cuts { --tone: var(--saving); }
  .weekdays { display: grid; align-items: center; text-align: right; }
  .weekdays .today { color: var(--primary-text-color); font-weight: var(--medium); }
  .cells { display: grid; grid-area: 1 / 2; grid-template: repeat(7, minmax(19px, 1fr)) / repeat(24, 1fr); }
  .cells i { margin: 1px; border-radius: 2px; }
  .shade { background-color: color-mix(in srgb, var(--tone) var(--strength), color-mix(in srgb, var(--wash) 70%, transparent)); }
  .blank { background: radial-gradient(var(--disabled-color) 1px, transparent 1.5px); }
  .planned { box-shadow: inset 0 0 0 1px var(--saving); background-image: repeating-linear-gradient(135deg, var(--saving) 0 1px, transparent 1px 4px); }
  .woken { position: relative; }
  .woken::after {
    content: "";
    position: absolute;
    inset: 0;
    width: 6px;
    height: 6px;
    margin: auto;
    border-radius: 50%;
    background: var(--primary-text-color);
    box-shadow: 0 0 0 1px var(--card-background-color);
  }
  .times span:first-child { transform: none; }
  .legend .ramp { gap: 2px; }
  .ramp span { margin: 0 3px; }
`;function k5(M,H,C,V,L){let e=V.firstWeekday,r=Array.from({length:7},(v,x)=>(e+x)%7),t=v=>(v+e*24)%168,i=M[H],a=Math.max({power:1,use:.05,cuts:1}[H],...i.filter(v=>v!==null)),n=L(M.scheduled?M.behind_signs?"cut_until_sign":"planned_cut":"dry_cut"),A=(v,x=null)=>x===null?L("no_data"):v==="power"?V.watts(x):V.percent(x),p=new Set(H==="cuts"?M.planned:[]),m=new Set(H==="cuts"?M.wakes.map(v=>v.hour):[]),l=V.wallClock(Date.now()/1e3),s=v=>{let x=i[v]??null,z=`${x===null?"blank":"shade"} ${p.has(v)?"planned":""} ${m.has(v)?"woken":""}`;return o`<i class=${z} style="--strength:${(x??0)/a*100}%"></i>`};return o`
    <div class="chart ${H}">
      <div class="weekdays" aria-hidden="true">
        ${r.map(v=>o`<span class=${v===l.weekday?"today":""}>${V.weekday(v,"short")}</span>`)}
      </div>
      <div class="cells">${i.map((v,x)=>s(t(x)))}</div>
      <div class="times" aria-hidden="true">
        ${[0,6,12,18].map(v=>o`<span style="left:${v/24*100}%">${V.hour(v)}</span>`)}
      </div>
      ${C.render({label:L("week_chart"),columns:24,rows:7,first:r.indexOf(l.weekday)*24+l.hour,describe:v=>{let x=t(v);return{title:`${V.capital(V.weekday(Math.floor(x/24),"long"))} ${V.hour(x%24)}`,lines:[[L("power"),A("power",M.power[x])],[L("in_use"),A("use",M.use[x])],(H==="cuts"||!!M.cuts[x])&&[L("cut"),A("cuts",M.cuts[x])],M.planned.includes(x)&&[L("schedule"),n],...M.wakes.filter(z=>z.hour===x).map(({name:z,count:V3})=>[L("woken_by",{sign:z}),`${V.number(V3)}×`])]}}})}
    </div>
    <ul class="legend ${H}" aria-hidden="true">
      <li class="ramp">
        <span>${A(H,0)}</span>
        ${[0,25,50,75,100].map(v=>o`<i class="shade" style="--strength:${v}%"></i>`)}
        <span>${A(H,a)}</span>
      </li>
      ${p.size?o`<li><i class="planned"></i>${n}</li>`:""}
      ${m.size?o`<li><i class="woken"></i>${L("woken")}</li>`:""}
      ${i.includes(null)?o`<li><i class="blank"></i>${L("no_data")}</li>`:""}
    </ul>
  `}var b5=new WeakMap;function w5(M){let H=b5.get(M.entities);if(!H){H=new Map;for(let{entity_id:C,device_id:V,platform:L,translation_key:e}of Object.values(M.entities))L!=="plugsense"||!V||!e||H.set(V,Object.assign(H.get(V)??{},{[e]:C}));b5.set(M.entities,H)}return H}function a1(M,H){return w5(M).get(H??"")??{}}function J(M,H){let C=M.devices[H??""];return C?.name_by_user??C?.name??void 0}function E(M,H){let{compare:C}=new Intl.Collator(M.locale.language,{numeric:!0});return[...w5(M)].filter(([,V])=>(V[H]??"")in M.states).map(([V])=>V).sort((V,L)=>C(J(M,V)??"",J(M,L)??""))}var y5={plug:"Steckdose",week:"Woche",best_time:"Beste Zeit",summary:"Zusammenfassung",about_plug:"Was ein Gerät gerade tut, sein letzter und sein nächster Tag, und sein Zeitplan.",about_week:"Eine typische Woche als Heatmap: Leistung, Nutzung und Abschaltungen.",about_best_time:"Wann Waschmaschine, Trockner oder Spülmaschine laufen sollten, und was das spart.",about_summary:"Für alle Steckdosen: was läuft, auffällt, Standby verschwendet oder gespart wurde.",about_dashboard:"Alle deine Steckdosen: was läuft, was auffällt und was Standby kostet.",device_id:"Steckdose",name:"Name",hide_chart:"Diagramm ausblenden",hide_schedule:"Zeitplan ausblenden",layer:"Heatmap für",weeks:"Wochen im Mittel",show:"Anzeigen",bad_choice:"„{key}“ muss einer dieser Werte sein: {choices}",absent_unchosen:"Bearbeite diese Karte und wähle eine Steckdose.",absent_loading:"Warten auf PlugSense …",absent_stopped:"PlugSense läuft hier nicht. Den Grund findest du in seinen Einstellungen und unter Reparaturen.",absent_removed:"Diese Steckdose ist nicht mehr in PlugSense. Wähle in der Karte eine andere oder entferne die Karte.",absent_forbidden:"Dein Konto darf diese Steckdose nicht sehen.",settings:"PlugSense-Einstellungen öffnen",unavailable:"Nicht verfügbar",unavailable_hint:"Die Steckdose sendet keine Messwerte. Prüfe Strom und Verbindung. Bis dahin beginnt keine Abschaltung.",learning:"Lernt",learned:"Lernt dieses Gerät noch kennen: {percent}",reading_history:"Lernt aus dem Verlauf dieser Steckdose …",no_slots:"Das Diagramm beginnt nach der ersten Viertelstunde mit Messwerten.",no_data:"Keine Daten",left:"noch {duration}",held_until:"Wartet bis {time}",since:"seit {time}",last_used:"zuletzt genutzt {time}",extra:"{energy} zusätzlich",days_chart:"Die letzten und die nächsten 24 Stunden",now:"Jetzt",power:"Leistung",smoothed:"Leistung, geglättet",forecast:"Prognose",likely:"Wahrscheinlich",use:"Nutzung",in_use:"In Benutzung",chance:"Nutzungschance",cut:"Abschaltung",planned_cut:"Geplante Abschaltung",dry_cut:"Wäre aus",schedule:"Zeitplan",schedule_title:"Standby abschalten",schedule_of:"Standby von {name} abschalten",dry_run:"Probelauf: nichts wird geschaltet",dry_run_for:"Nur Probelauf, bisher {days}",next_cut:"nächste Abschaltung {time}",back_on:"wieder an {time}",kept_on_until:"Bleibt an bis {time}",resume_schedule:"Zurück zum Zeitplan",saved:"Gespart",would_save:"Hätte gespart",worth:"Wert",worth_about:"Wert etwa",blocked:"Nutzung blockiert",of:"{some} von {all}",see_repairs:"Siehe Einstellungen, Reparaturen",ask_title:"Standby von {name} abschalten?",ask_text:"PlugSense schaltet diese Steckdose aus, solange es keine Nutzung erwartet, und vor der nächsten wieder ein.",ask_pairing:"Es schaltet „{switch}“ und liest die Leistung von „{meter}“. Beide müssen allein zu diesem Gerät gehören.",ask_network:"Tu das nicht, wenn sie dein Netzwerk oder Home Assistant selbst versorgt: Sie ließe sich nicht wieder einschalten.",ask_computer:"Dies kann ein Computer oder Drucker sein. Ein schlafender Computer verliert ungespeicherte Arbeit, und ein Tintendrucker verbraucht nach jeder Abschaltung Tinte zum Reinigen.",turn_on:"Einschalten",typical_week:"Typische Woche",from:"Daten für {period}",week_chart:"Jede Stunde einer typischen Woche",cuts:"Abschaltungen",no_cuts:"PlugSense hat diese Steckdose in dieser Zeit nicht abgeschaltet.",run_best:"Bester Start",run_cheapest:"Günstigster Start",run_held:"Läuft weiter",run_now:"Warten würde kaum etwas sparen",prices_chart:"Preise der nächsten Stunden",price:"Preis pro kWh",run:"Lauf",not_published:"Noch nicht bekannt",cost_now:"Kosten jetzt",cost_then:"Kosten dann",saving:"Ersparnis",finish_by:"Fertig bis",any_time:"Egal wann",arm:"Lauf vormerken",arm_first:"Die Maschine läuft gerade. Merke den nächsten Lauf vor, bevor du ihn startest.",cancel:"Abbrechen",cancel_hold:"Nicht mehr warten",armed_armed:"PlugSense unterbricht den Strom in der ersten Minute und gibt ihn zur günstigsten Zeit wieder frei.",armed_holding:"Du erfährst es, falls die Maschine nicht von selbst weiterläuft.",armed_resuming:"Der Strom ist wieder da. PlugSense prüft, ob die Maschine weiterläuft.",cheapest_at:"Am günstigsten abseits deiner Gewohnheiten, auch für einen vorgemerkten Lauf: {time}.",not_due:"Nach deinen Gewohnheiten steht noch kein Lauf an.",typical_curve:"Berechnet wie eine typische Maschine, bis ein ganzer Lauf gesehen wurde.",no_run_seen:"Empfehlungen gibt es, sobald ein ganzer Lauf gesehen wurde.",no_start_fits:"Kein Start passt zu den bekannten Preisen, den Ruhezeiten und der Fertig-bis-Zeit.",not_shiftable:"Empfehlungen gibt es für Waschmaschinen, Trockner und Spülmaschinen. Für andere Geräte schaltest du sie in den Einstellungen der Steckdose ein.",no_tariff:"Wähle deinen Tarif in den Optionen von PlugSense, um zu sehen, wann ein Lauf am günstigsten ist.",no_prices:"Deine Preisquelle hat keine Preise für die nächsten Stunden. Sobald sie da sind, gibt es wieder Empfehlungen.",overview:"Übersicht",plugs:"Steckdosen",no_plugs:"Es gibt noch keine Steckdosen. Füge sie unter Einstellungen, Geräte & Dienste zu PlugSense hinzu.",show_running:"Läuft gerade",show_attention:"Auffällig",show_standby:"Standby-Verluste",show_saved:"Ersparnis",none_running:"Nichts läuft",none_running_hint:"Geräte erscheinen hier, solange sie genutzt werden",none_attention:"Nichts zu melden",none_attention_hint:"Keine Auffälligkeit, alle Steckdosen erreichbar",none_standby:"Noch kein Standby gefunden",none_standby_hint:"Steckdosen erscheinen hier, sobald ihr Standby gelernt ist",none_saved:"Noch nichts gespart",none_saved_hint:"Ein Probelauf zeigt zuerst, was jeder Zeitplan sparen würde",plug_stopped:"PlugSense hat hier angehalten: siehe Reparaturen",standby_a_year:"Energie pro Jahr",cost_a_year:"Kosten pro Jahr",schedule_on:"Zeitplan ist an",a_year:"{amount} pro Jahr",more:"Und {count} weitere",signs:"Vorzeichen",a_sign:"Ein anderer Sensor",offer_title:"Auch tagsüber abschalten und wecken, wenn jemand kommt",offer_record:"{sign} ging {some} von {all} Nutzungen voraus.",offer_worth:"Damit würden {with} im Jahr gespart statt {without}.",accept_signs:"Als Vorzeichen nutzen",stop_signs:"Nicht nutzen",wakes_on:"Wird geweckt durch {sign}",signs_worth:"Etwa {with} im Jahr statt {without}",habits_alone:"Bis sich das ändert, zählen nur die Gewohnheiten",sign_unavailable:"{sign} ist nicht verfügbar",sign_quiet:"{sign} ist schon zu lange still",sign_stuck:"{sign} scheint festzuhängen",sign_misses:"{sign} hat Nutzungen verpasst",sign_unproven:"{sign} muss sich erst bewähren",back_on_sign:"wieder an, wenn jemand kommt, spätestens {time}",cut_until_sign:"Aus, bis jemand kommt",woken:"Durch Vorzeichen geweckt",woken_by:"Geweckt durch {sign}",programmes:"Programme",about_programmes:"Die Programme einer Waschmaschine, eines Trockners oder Geschirrspülers, mit Dauer, Energie und Kosten.",programme:"Programm",phase:"Phase",ends_about:"Ende etwa",run_chart:"Der aktuelle Lauf, Minute für Minute",this_run:"Dieser Lauf",usual_run:"Üblich",unemptied:"Wartet aufs Ausräumen",care_due:"Pflege ist fällig",runs_since_care:"Läufe seit der letzten: {count}",no_programmes:"Programme erscheinen hier von selbst, sobald ganze Läufe gesehen wurden.",not_a_machine:"Programme gibt es für Waschmaschinen, Trockner und Geschirrspüler.",cost_if_now:"jetzt {cost}",one_run:"1 Lauf",runs:"{count} Läufe",run_next:"Als Nächstes verwenden",not_next:"PlugSense das nächste schätzen lassen",is_next:"Als Nächstes: die beste Zeit gilt dafür",rename:"Umbenennen",made_name:"Leer: PlugSense benennt es",same_as:"Dasselbe wie",merge:"Vereinen",forget:"Vergessen",ask_merge:"„{name}“ geht in „{into}“ auf. Das lässt sich nicht rückgängig machen.",ask_forget:"Was über „{name}“ gelernt wurde, geht verloren. Läuft es wieder, kommt es als neues Programm zurück."};var s2={plug:"Plug",week:"Week",best_time:"Best time",summary:"Summary",about_plug:"What an appliance is doing, its last day and its next, and its schedule.",about_week:"A heatmap of a typical week: power, use and cuts.",about_best_time:"When to run a washer, dryer or dishwasher, and what that saves.",about_summary:"For all plugs: what is running, needs attention, wastes standby or has been saved.",about_dashboard:"All your plugs: what is running, what needs attention, and what standby costs.",device_id:"Plug",name:"Name",hide_chart:"Hide the chart",hide_schedule:"Hide the schedule",layer:"Heatmap of",weeks:"Weeks to average",show:"Show",bad_choice:'"{key}" must be one of: {choices}',absent_unchosen:"Edit this card and choose a plug.",absent_loading:"Waiting for PlugSense…",absent_stopped:"PlugSense is not running here. See its settings and Repairs for the reason.",absent_removed:"This plug is no longer in PlugSense. Edit the card to choose another, or remove it.",absent_forbidden:"Your account may not see this plug.",settings:"Open PlugSense's settings",unavailable:"Unavailable",unavailable_hint:"The plug sends no readings. Check its power and its connection. No cut begins until it is back.",learning:"Learning",learned:"Still learning this appliance: {percent}",reading_history:"Learning from this plug's history…",no_slots:"The chart begins after the first quarter of an hour of readings.",no_data:"No data",left:"{duration} left",held_until:"Held until {time}",since:"since {time}",last_used:"last used {time}",extra:"{energy} extra",days_chart:"The last 24 hours and the next 24",now:"Now",power:"Power",smoothed:"Power, smoothed",forecast:"Forecast",likely:"Likely",use:"Use",in_use:"In use",chance:"Chance of use",cut:"Cut",planned_cut:"Planned cut",dry_cut:"Would cut",schedule:"Schedule",schedule_title:"Cut standby",schedule_of:"Cut the standby of {name}",dry_run:"Dry run: nothing is switched",dry_run_for:"Dry run of {days}: nothing is switched",next_cut:"next cut {time}",back_on:"back on {time}",kept_on_until:"Kept on until {time}",resume_schedule:"Back to the schedule",saved:"Saved",would_save:"Would have saved",worth:"Worth",worth_about:"Worth about",blocked:"Uses blocked",of:"{some} of {all}",see_repairs:"See Settings, Repairs",ask_title:"Cut the standby of {name}?",ask_text:"PlugSense will switch this plug off while it expects no use, and on again ahead of the next.",ask_pairing:"It switches “{switch}” and reads the power from “{meter}”. Both must belong to this appliance alone.",ask_network:"Don't do this if the plug feeds your network or Home Assistant itself: it could not be switched back on.",ask_computer:"This may be a computer or a printer. A sleeping computer loses unsaved work, and an inkjet spends ink on cleaning after each cut.",turn_on:"Turn on",typical_week:"Typical week",from:"{period} of data",week_chart:"Each hour of a typical week",cuts:"Cuts",no_cuts:"PlugSense has not cut this plug in this time.",run_best:"Best start",run_cheapest:"Cheapest start",run_held:"Resumes",run_now:"Waiting would save next to nothing",prices_chart:"Prices for the coming hours",price:"Price per kWh",run:"Run",not_published:"Not yet known",cost_now:"Cost now",cost_then:"Cost then",saving:"Saving",finish_by:"Finish by",any_time:"Any time",arm:"Arm next run",arm_first:"It is running now. Arm it before you start the next run.",cancel:"Cancel",cancel_hold:"Cancel the wait",armed_armed:"PlugSense holds the power in its first minute, and gives it back at the cheapest time.",armed_holding:"You are told if the machine does not go on by itself.",armed_resuming:"The power is back. PlugSense is checking that the machine goes on.",cheapest_at:"Cheapest outside your habits, and for an armed run: {time}.",not_due:"By your habits, no run is due yet.",typical_curve:"Priced as a typical machine until a whole run has been seen.",no_run_seen:"Advice begins once a whole run has been seen.",no_start_fits:"No start fits the known prices, the quiet hours and the finish-by time.",not_shiftable:"Advice is for washers, dryers and dishwashers. For another appliance, turn it on in the plug's settings.",no_tariff:"Choose your tariff in PlugSense's options to see when a run is cheapest.",no_prices:"Your price source has no prices for the coming hours. Advice returns when it does.",overview:"Overview",plugs:"Plugs",no_plugs:"There are no plugs yet. Add them to PlugSense under Settings, Devices & services.",show_running:"Running now",show_attention:"Needs attention",show_standby:"Standby waste",show_saved:"Savings",none_running:"Nothing is running",none_running_hint:"Appliances show here while in use",none_attention:"Nothing to report",none_attention_hint:"No anomaly, and no plug out of reach",none_standby:"No standby found yet",none_standby_hint:"Plugs show here once their standby is learned",none_saved:"Nothing saved yet",none_saved_hint:"A dry run first shows what each schedule would save",plug_stopped:"PlugSense has stopped for this plug: see Repairs",standby_a_year:"Energy a year",cost_a_year:"Cost a year",schedule_on:"Schedule is on",a_year:"{amount} a year",more:"And {count} more",signs:"Signs",a_sign:"Another sensor",offer_title:"Cut by day too, and wake as someone comes",offer_record:"{sign} came before {some} of {all} uses.",offer_worth:"With it, {with} a year would be saved, not {without}.",accept_signs:"Use as a sign",stop_signs:"Stop using",wakes_on:"Wakes on {sign}",signs_worth:"About {with} a year, not {without}",habits_alone:"Until that changes, cuts follow habits alone",sign_unavailable:"{sign} is unavailable",sign_quiet:"{sign} has been quiet for too long",sign_stuck:"{sign} seems stuck",sign_misses:"{sign} has missed uses",sign_unproven:"{sign} has yet to prove itself",back_on_sign:"back on as someone comes, or at {time}",cut_until_sign:"Cut until someone comes",woken:"Woken by a sign",woken_by:"Woken by {sign}",programmes:"Programmes",about_programmes:"The programmes that a washer, dryer or dishwasher has run, with their length, energy and cost.",programme:"Programme",phase:"Phase",ends_about:"Ends about",run_chart:"The run in progress, minute by minute",this_run:"This run",usual_run:"Usually",unemptied:"Waiting to be emptied",care_due:"Care is due",runs_since_care:"Runs since the last: {count}",no_programmes:"Programmes show here by themselves, once whole runs have been seen.",not_a_machine:"Programmes are for washers, dryers and dishwashers.",cost_if_now:"{cost} now",one_run:"1 run",runs:"{count} runs",run_next:"Run this next",not_next:"Let PlugSense guess the next",is_next:"Next: the best time is for this one",rename:"Rename",made_name:"Empty: PlugSense names it",same_as:"Same as",merge:"Merge",forget:"Forget",ask_merge:"“{name}” becomes part of “{into}”. This can't be undone.",ask_forget:"What was learned of “{name}” is lost. If it is run again, it comes back as a new programme."};var P5={plug:"Prise",week:"Semaine",best_time:"Meilleur moment",summary:"Résumé",about_plug:"Ce que fait un appareil, sa journée passée et à venir, et son planning.",about_week:"Une semaine type en carte de chaleur : puissance, utilisation et coupures.",about_best_time:"Quand lancer un lave-linge, un sèche-linge ou un lave-vaisselle, et l’économie réalisée.",about_summary:"Pour toutes les prises : ce qui tourne, est à vérifier, gaspille en veille ou a été économisé.",about_dashboard:"Toutes vos prises : ce qui tourne, ce qui est à vérifier et ce que coûte la veille.",device_id:"Prise",name:"Nom",hide_chart:"Masquer le graphique",hide_schedule:"Masquer le planning",layer:"Carte de chaleur",weeks:"Semaines dans la moyenne",show:"Afficher",bad_choice:"« {key} » doit être l’une de ces valeurs : {choices}",absent_unchosen:"Modifiez cette carte et choisissez une prise.",absent_loading:"En attente de PlugSense…",absent_stopped:"PlugSense ne fonctionne pas ici. La raison figure dans ses paramètres et dans les corrections.",absent_removed:"Cette prise n’est plus dans PlugSense. Modifiez la carte pour en choisir une autre, ou supprimez-la.",absent_forbidden:"Votre compte n’a pas accès à cette prise.",settings:"Ouvrir les paramètres de PlugSense",unavailable:"Indisponible",unavailable_hint:"La prise n’envoie aucune mesure. Vérifiez son alimentation et sa connexion. Aucune coupure ne commence d’ici là.",learning:"Apprentissage",learned:"Apprentissage de cet appareil : {percent}",reading_history:"Apprentissage à partir de l’historique de cette prise…",no_slots:"Le graphique commence après le premier quart d’heure de mesures.",no_data:"Aucune donnée",left:"encore {duration}",held_until:"En attente jusqu’à {time}",since:"depuis {time}",last_used:"dernier usage {time}",extra:"{energy} en plus",days_chart:"Les 24 dernières heures et les 24 prochaines",now:"Maintenant",power:"Puissance",smoothed:"Puissance lissée",forecast:"Prévision",likely:"Probable",use:"Usage",in_use:"Utilisé",chance:"Usage probable",cut:"Coupure",planned_cut:"Coupure prévue",dry_cut:"Serait coupé",schedule:"Planning",schedule_title:"Couper la veille",schedule_of:"Couper la veille de {name}",dry_run:"Simulation : rien n’est coupé",dry_run_for:"Simple simulation, sur {days}",next_cut:"prochaine coupure {time}",back_on:"retour {time}",kept_on_until:"Reste allumé jusqu’à {time}",resume_schedule:"Revenir au planning",saved:"Économisé",would_save:"Économie simulée",worth:"Valeur",worth_about:"Valeur estimée",blocked:"Usages bloqués",of:"{some} sur {all}",see_repairs:"Voir Paramètres, Corrections",ask_title:"Couper la veille de {name} ?",ask_text:"PlugSense éteindra cette prise tant qu’aucun usage n’est attendu, et la rallumera avant le suivant.",ask_pairing:"Il commande « {switch} » et lit la puissance de « {meter} ». Les deux doivent ne servir qu’à cet appareil.",ask_network:"Ne le faites pas si elle alimente votre réseau ou Home Assistant : elle ne pourrait pas être rallumée.",ask_computer:"Il peut s’agir d’un ordinateur ou d’une imprimante. Un ordinateur en veille perd le travail non enregistré, et une imprimante à jet d’encre se nettoie après chaque coupure.",turn_on:"Activer",typical_week:"Semaine type",from:"{period} de données",week_chart:"Chaque heure d’une semaine type",cuts:"Coupures",no_cuts:"PlugSense n’a pas coupé cette prise sur cette période.",run_best:"Meilleur démarrage",run_cheapest:"Démarrage le moins cher",run_held:"Reprise",run_now:"Attendre n’économiserait presque rien",prices_chart:"Prix des prochaines heures",price:"Prix du kWh",run:"Cycle",not_published:"Pas encore connu",cost_now:"Coût maintenant",cost_then:"Coût plus tard",saving:"Économie",finish_by:"Terminer avant",any_time:"Peu importe",arm:"Différer le cycle",arm_first:"La machine tourne. Différez le prochain cycle avant de le lancer.",cancel:"Annuler",cancel_hold:"Annuler l’attente",armed_armed:"PlugSense coupe le courant dans la première minute et le rétablit au moment le moins cher.",armed_holding:"Vous serez averti si la machine ne repart pas d’elle-même.",armed_resuming:"Le courant est rétabli. PlugSense vérifie que la machine repart.",cheapest_at:"Le moins cher hors de vos habitudes, et pour un cycle différé : {time}.",not_due:"D’après vos habitudes, aucun cycle n’est encore attendu.",typical_curve:"Calculé pour une machine type, tant qu’aucun cycle complet n’a été observé.",no_run_seen:"Les conseils commencent dès qu’un cycle complet a été observé.",no_start_fits:"Aucun démarrage ne convient aux prix connus, aux heures calmes et à l’heure de fin.",not_shiftable:"Les conseils concernent les lave-linge, sèche-linge et lave-vaisselle. Pour un autre appareil, activez-les dans les paramètres de la prise.",no_tariff:"Choisissez votre tarif dans les options de PlugSense pour voir quand un cycle coûte le moins.",no_prices:"Votre source de prix n’a rien pour les prochaines heures. Les conseils reviendront avec les prix.",overview:"Aperçu",plugs:"Prises",no_plugs:"Il n’y a pas encore de prise. Ajoutez-en à PlugSense dans Paramètres, Appareils et services.",show_running:"En marche",show_attention:"À vérifier",show_standby:"Gaspillage en veille",show_saved:"Économies",none_running:"Rien ne tourne",none_running_hint:"Les appareils utilisés s’affichent ici",none_attention:"Rien à signaler",none_attention_hint:"Aucune anomalie, toutes les prises répondent",none_standby:"Aucune veille détectée",none_standby_hint:"Les prises s’affichent ici une fois leur veille apprise",none_saved:"Aucune économie pour l’instant",none_saved_hint:"Une simulation montre d’abord ce que chaque planning économiserait",plug_stopped:"PlugSense s’est arrêté pour cette prise : voir les corrections",standby_a_year:"Énergie par an",cost_a_year:"Coût par an",schedule_on:"Planning activé",a_year:"{amount} par an",more:"Et {count} de plus",signs:"Signes",a_sign:"Un autre capteur",offer_title:"Couper aussi le jour, et rallumer quand quelqu’un arrive",offer_record:"{sign} a précédé {some} utilisations sur {all}.",offer_worth:"Cela économiserait {with} par an au lieu de {without}.",accept_signs:"Utiliser comme signe",stop_signs:"Arrêter",wakes_on:"Réveil par {sign}",signs_worth:"Environ {with} par an au lieu de {without}",habits_alone:"D’ici là, les coupures ne suivent que les habitudes",sign_unavailable:"{sign} est indisponible",sign_quiet:"{sign} ne signale rien depuis trop longtemps",sign_stuck:"{sign} ne semble plus changer",sign_misses:"{sign} a manqué des utilisations",sign_unproven:"{sign} doit encore faire ses preuves",back_on_sign:"retour quand quelqu’un arrive, au plus tard {time}",cut_until_sign:"Coupé jusqu’à une arrivée",woken:"Réveillé par un signe",woken_by:"Réveillé par {sign}",programmes:"Programmes",about_programmes:"Les programmes d’un lave-linge, sèche-linge ou lave-vaisselle, avec leur durée, leur énergie et leur coût.",programme:"Programme",phase:"Phase",ends_about:"Fin vers",run_chart:"Le cycle en cours, minute par minute",this_run:"Ce cycle",usual_run:"D’habitude",unemptied:"À vider",care_due:"Entretien à faire",runs_since_care:"Cycles depuis le dernier : {count}",no_programmes:"Les programmes apparaissent ici d’eux-mêmes, après des cycles complets.",not_a_machine:"Les programmes concernent les lave-linge, sèche-linge et lave-vaisselle.",cost_if_now:"{cost} maintenant",one_run:"1 cycle",runs:"{count} cycles",run_next:"Choisir pour le prochain cycle",not_next:"Laisser PlugSense deviner le prochain",is_next:"Prochain : le meilleur moment vaut pour lui",rename:"Renommer",made_name:"Vide : PlugSense le nomme",same_as:"Identique à",merge:"Fusionner",forget:"Oublier",ask_merge:"« {name} » fera partie de « {into} ». C’est irréversible.",ask_forget:"Ce qui a été appris de « {name} » sera perdu. S’il est relancé, il reviendra comme un nouveau programme."};var B5={plug:"Stekker",week:"Week",best_time:"Beste moment",summary:"Samenvatting",about_plug:"Wat een apparaat doet, de afgelopen en de komende dag, en het schema.",about_week:"Een heatmap van een gewone week: vermogen, gebruik en onderbrekingen.",about_best_time:"Wanneer je de wasmachine, droger of vaatwasser start, en wat dat bespaart.",about_summary:"Voor alle stekkers: wat aanstaat, aandacht vraagt, stand-by verspilt of is bespaard.",about_dashboard:"Al je stekkers: wat aanstaat, wat aandacht vraagt en wat stand-by kost.",device_id:"Stekker",name:"Naam",hide_chart:"Grafiek verbergen",hide_schedule:"Schema verbergen",layer:"Heatmap van",weeks:"Aantal weken in het gemiddelde",show:"Tonen",bad_choice:"‘{key}’ moet een van deze waarden zijn: {choices}",absent_unchosen:"Bewerk deze kaart en kies een stekker.",absent_loading:"Wachten op PlugSense…",absent_stopped:"PlugSense draait hier niet. De reden staat in de instellingen en bij Reparaties.",absent_removed:"Deze stekker staat niet meer in PlugSense. Kies een andere in de kaart, of verwijder de kaart.",absent_forbidden:"Je account mag deze stekker niet zien.",settings:"Instellingen van PlugSense openen",unavailable:"Niet beschikbaar",unavailable_hint:"De stekker stuurt geen metingen. Controleer de stroom en de verbinding. Tot dan begint er geen onderbreking.",learning:"Leert",learned:"Leert dit apparaat nog kennen: {percent}",reading_history:"Leert van de geschiedenis van deze stekker…",no_slots:"De grafiek begint na het eerste kwartier met metingen.",no_data:"Geen gegevens",left:"nog {duration}",held_until:"Wacht tot {time}",since:"sinds {time}",last_used:"laatst gebruikt {time}",extra:"{energy} extra",days_chart:"De afgelopen en de komende 24 uur",now:"Nu",power:"Vermogen",smoothed:"Vermogen, afgevlakt",forecast:"Verwacht",likely:"Waarschijnlijk",use:"Gebruik",in_use:"In gebruik",chance:"Kans op gebruik",cut:"Onderbreking",planned_cut:"Geplande onderbreking",dry_cut:"Zou uit zijn",schedule:"Schema",schedule_title:"Stand-by uitschakelen",schedule_of:"Stand-by van {name} uitschakelen",dry_run:"Proefdraai: er wordt niets geschakeld",dry_run_for:"Alleen proefdraai, al {days}",next_cut:"volgende onderbreking {time}",back_on:"weer aan {time}",kept_on_until:"Blijft aan tot {time}",resume_schedule:"Terug naar het schema",saved:"Bespaard",would_save:"Had bespaard",worth:"Waarde",worth_about:"Waarde ongeveer",blocked:"Gebruik geblokkeerd",of:"{some} van {all}",see_repairs:"Zie Instellingen, Reparaties",ask_title:"Stand-by van {name} uitschakelen?",ask_text:"PlugSense zet deze stekker uit zolang het geen gebruik verwacht, en op tijd weer aan.",ask_pairing:"Het schakelt ‘{switch}’ en leest het vermogen van ‘{meter}’. Beide moeten alleen bij dit apparaat horen.",ask_network:"Doe dit niet als de stekker je netwerk of Home Assistant zelf voedt: hij kan dan niet meer worden aangezet.",ask_computer:"Dit kan een computer of printer zijn. Een slapende computer verliest niet-opgeslagen werk, en een inkjetprinter verbruikt na elke onderbreking inkt om te reinigen.",turn_on:"Inschakelen",typical_week:"Gewone week",from:"{period} aan gegevens",week_chart:"Elk uur van een gewone week",cuts:"Onderbrekingen",no_cuts:"PlugSense heeft deze stekker in deze periode niet uitgezet.",run_best:"Beste start",run_cheapest:"Goedkoopste start",run_held:"Gaat verder",run_now:"Wachten bespaart bijna niets",prices_chart:"Prijzen voor de komende uren",price:"Prijs per kWh",run:"Beurt",not_published:"Nog niet bekend",cost_now:"Kosten nu",cost_then:"Kosten dan",saving:"Besparing",finish_by:"Klaar om",any_time:"Maakt niet uit",arm:"Beurt uitstellen",arm_first:"De machine draait nu. Stel de volgende beurt uit voordat je die start.",cancel:"Annuleren",cancel_hold:"Niet meer wachten",armed_armed:"PlugSense onderbreekt de stroom in de eerste minuut en geeft die op het goedkoopste moment terug.",armed_holding:"Je krijgt bericht als de machine niet vanzelf verdergaat.",armed_resuming:"De stroom is terug. PlugSense controleert of de machine verdergaat.",cheapest_at:"Het goedkoopst buiten je gewoontes, ook voor een uitgestelde beurt: {time}.",not_due:"Volgens je gewoontes is er nog geen beurt nodig.",typical_curve:"Berekend als een gewone machine, tot er een hele beurt is gezien.",no_run_seen:"Advies begint zodra er een hele beurt is gezien.",no_start_fits:"Geen start past bij de bekende prijzen, de stille uren en de eindtijd.",not_shiftable:"Advies is er voor wasmachines, drogers en vaatwassers. Voor een ander apparaat zet je het aan in de instellingen van de stekker.",no_tariff:"Kies je tarief in de opties van PlugSense om te zien wanneer een beurt het goedkoopst is.",no_prices:"Je prijsbron heeft geen prijzen voor de komende uren. Zodra die er zijn, komt het advies terug.",overview:"Overzicht",plugs:"Stekkers",no_plugs:"Er zijn nog geen stekkers. Voeg ze toe aan PlugSense onder Instellingen, Apparaten en diensten.",show_running:"Nu in bedrijf",show_attention:"Vraagt aandacht",show_standby:"Sluipverbruik",show_saved:"Besparing",none_running:"Er draait niets",none_running_hint:"Apparaten staan hier zolang ze in gebruik zijn",none_attention:"Niets te melden",none_attention_hint:"Geen afwijking, alle stekkers bereikbaar",none_standby:"Nog geen stand-by gevonden",none_standby_hint:"Stekkers staan hier zodra hun stand-by is geleerd",none_saved:"Nog niets bespaard",none_saved_hint:"Een proefdraai toont eerst wat elk schema zou besparen",plug_stopped:"PlugSense is hier gestopt: zie Reparaties",standby_a_year:"Energie per jaar",cost_a_year:"Kosten per jaar",schedule_on:"Schema staat aan",a_year:"{amount} per jaar",more:"En nog {count}",signs:"Voortekens",a_sign:"Een andere sensor",offer_title:"Ook overdag uitschakelen en wekken als er iemand komt",offer_record:"{sign} ging aan {some} van de {all} keer gebruik vooraf.",offer_worth:"Daarmee zou {with} per jaar worden bespaard in plaats van {without}.",accept_signs:"Als voorteken gebruiken",stop_signs:"Stoppen",wakes_on:"Wordt gewekt door {sign}",signs_worth:"Ongeveer {with} per jaar in plaats van {without}",habits_alone:"Tot dat verandert, tellen alleen de gewoonten",sign_unavailable:"{sign} is niet beschikbaar",sign_quiet:"{sign} is al te lang stil",sign_stuck:"{sign} lijkt vast te zitten",sign_misses:"{sign} heeft gebruik gemist",sign_unproven:"{sign} moet zich nog bewijzen",back_on_sign:"weer aan als er iemand komt, uiterlijk {time}",cut_until_sign:"Uit tot er iemand komt",woken:"Gewekt door een voorteken",woken_by:"Gewekt door {sign}",programmes:"Programma’s",about_programmes:"De programma’s van een wasmachine, droger of vaatwasser, met duur, energie en kosten.",programme:"Programma",phase:"Fase",ends_about:"Klaar rond",run_chart:"De lopende beurt, per minuut",this_run:"Deze beurt",usual_run:"Gewoonlijk",unemptied:"Moet worden leeggehaald",care_due:"Tijd voor onderhoud",runs_since_care:"Beurten sinds het vorige: {count}",no_programmes:"Programma’s verschijnen hier vanzelf, zodra er hele beurten zijn gezien.",not_a_machine:"Programma’s zijn er voor wasmachines, drogers en vaatwassers.",cost_if_now:"nu {cost}",one_run:"1 beurt",runs:"{count} beurten",run_next:"Kiezen voor de volgende beurt",not_next:"PlugSense de volgende laten raden",is_next:"Volgende: de beste tijd geldt hiervoor",rename:"Hernoemen",made_name:"Leeg: PlugSense geeft de naam",same_as:"Hetzelfde als",merge:"Samenvoegen",forget:"Vergeten",ask_merge:"‘{name}’ gaat op in ‘{into}’. Dit kan niet ongedaan worden gemaakt.",ask_forget:"Wat over ‘{name}’ is geleerd, gaat verloren. Draait het weer, dan komt het terug als nieuw programma."};var c3={de:y5,en:s2,fr:P5,nl:B5};function A1(M){let H=c3[M.split("-")[0]??""]??s2;return(C,V={})=>H[C].replace(/\{(\w+)\}/g,(L,e)=>V[e]??"")}var k=(M,H)=>A1(document.documentElement.lang)(M,H);var q1=["running","attention","standby","saved"];function T5(M){return{select:{mode:"dropdown",options:M.map(([H,C])=>({value:H,label:k(C)}))}}}var S3={device_id:()=>({required:!0,selector:{device:{filter:{integration:"plugsense"},entity:{domain:"binary_sensor"}}}}),name:()=>({selector:{text:{}}}),hide_chart:()=>({selector:{boolean:{}}}),hide_schedule:()=>({selector:{boolean:{}}}),layer:()=>({selector:T5(o1.map(M=>[M,M]))}),weeks:()=>({selector:{number:{min:1,max:8,mode:"slider"}}}),show:()=>({required:!0,selector:T5(q1.map(M=>[M,`show_${M}`]))})};function P(...M){return{schema:M.map(H=>({name:H,...S3[H]()})),computeLabel:({name:H})=>k(H)}}function I(M,H){return{device_id:E(M,H)[0]??E(M,"mode")[0]??""}}var h3={washing_machine:T1,dishwasher:F2,dryer:H5,fridge:$2,air_conditioner:f2,entertainment:C5,computer:R2,monitor:z2,printer:q2,kitchen:_2,always_on:X2,pump:K2,heater:Y2,charger:b2,medical:I2};function _5(M){return h3[M]??Q}function h(M){return o`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${M}></path></svg>`}function c({icon:M,tone:H,title:C,detail:V,value:L,open:e}){let r=o`
    <span class="disc ${H}">${h(M)}</span>
    <span class="lines"><span class="title">${C}</span> <span class="detail">${V}</span></span>
    ${L?o`<span class="value">${L}</span>`:d}
  `;return e?o`<button class="tile" @click=${e}>${r}</button>`:o`<div class="tile">${r}</div>`}function b(M,H,C){return o`
    <div class="notice" role="status">
      ${h(M)}
      <p>${H}</p>
      ${C?o`<a href=${C.href}>${C.text}</a>`:d}
    </div>
  `}function U(M){let H=M.filter(C=>C!==!1);return o`<dl class="figures">${H.map(([C,V])=>o`<div><dt>${C}</dt><dd>${V}</dd></div>`)}</dl>`}function K1(M){return o`<span class="bar" aria-hidden="true"><span style="width:${M*100}%"></span></span>`}function S(...M){return M.filter(Boolean).join(" · ")}var B=u`
  :host {
    --power: var(--primary-color);
    --use: var(--purple-color, #926bc7);
    --saving: var(--success-color);
    
    --wash: color-mix(in srgb, var(--secondary-text-color) 12%, transparent);
    --small: var(--ha-font-size-s, 12px);
    --medium: var(--ha-font-weight-medium, 500);
    display: block;
    height: 100%;
  }
  * { box-sizing: border-box; }
  ha-card {
    display: flex;
    flex-direction: column;
    gap: 12px;
    height: 100%;
    padding: 12px;
    container-type: inline-size;
  }
  p, dl, dd, ul { margin: 0; padding: 0; }
  a { color: var(--primary-color); font-weight: var(--medium); }
  button, select { margin: 0; padding: 0; border: 0; background: none; color: inherit; font: inherit; cursor: pointer; }
  :focus-visible { outline: 2px solid var(--primary-color); outline-offset: 2px; }
  .icon { flex: none; width: 24px; height: 24px; fill: currentColor; }
  .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }
  .hint { color: var(--secondary-text-color); font-size: var(--small); line-height: 1.4; }

  .tile { display: flex; align-items: center; gap: 10px; width: 100%; min-width: 0; border-radius: 8px; text-align: start; }
  .disc {
    display: grid;
    flex: none;
    place-items: center;
    width: 36px;
    height: 36px;
    border-radius: 50%;
    color: var(--tone);
    background: color-mix(in srgb, var(--tone) 20%, transparent);
  }
  .quiet { --tone: var(--state-inactive-color, #9e9e9e); }
  .active { --tone: var(--power); }
  .good { --tone: var(--saving); }
  .warning { --tone: var(--warning-color); }
  .lines { display: flex; flex: 1; flex-direction: column; min-width: 0; }
  .title { overflow: hidden; font-weight: var(--medium); line-height: 20px; text-overflow: ellipsis; white-space: nowrap; }
  .detail { font-size: var(--small); letter-spacing: 0.2px; line-height: 16px; }
  .value { flex: none; font-size: var(--ha-font-size-xl, 20px); white-space: nowrap; unicode-bidi: plaintext; }

  .notice {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 8px;
    padding: 12px 12px 16px;
    color: var(--secondary-text-color);
    text-align: center;
  }
  .notice p { max-width: 42ch; line-height: 1.4; }

  .figures { display: flex; gap: 8px; }
  .figures div { display: flex; flex: 1; flex-direction: column; justify-content: space-between; gap: 2px; }
  .figures dt { color: var(--secondary-text-color); font-size: var(--small); line-height: 16px; }
  .figures dd { font-size: var(--ha-font-size-l, 16px); font-weight: var(--medium); line-height: 22px; white-space: nowrap; }

  .bar { display: block; height: 4px; border-radius: 2px; background: var(--wash); }
  .bar span { display: block; height: 100%; border-radius: inherit; background: var(--tone, var(--power)); }

  .footer {
    display: flex;
    flex-direction: column;
    gap: 12px;
    margin: 0 -12px;
    padding: 12px 12px 0;
    border-top: 1px solid var(--divider-color);
  }
  .control {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 8px;
    min-height: 42px;
    padding: 4px 12px;
    border-radius: var(--ha-card-features-border-radius, 12px);
    background: var(--wash);
    font-weight: var(--medium);
    line-height: 1.2;
  }
  .control .icon { width: 20px; height: 20px; }
  .control.filled {
    background: var(--ha-color-fill-primary-loud-resting, var(--primary-color));
    color: var(--ha-color-on-primary-loud, var(--text-primary-color));
  }
  .control:hover:not(:disabled) { box-shadow: inset 0 0 0 99px color-mix(in srgb, currentColor 8%, transparent); }
  .control:disabled { background: var(--wash); color: var(--disabled-text-color); cursor: not-allowed; }

  .alert {
    display: flex;
    gap: 10px;
    padding: 10px 12px;
    border-radius: 8px;
    background: color-mix(in srgb, var(--tone) 12%, transparent);
    line-height: 1.4;
  }
  .alert > .icon { color: var(--tone); }
  .alert > div { display: flex; flex-direction: column; align-items: start; gap: 4px; min-width: 0; padding-top: 2px; overflow-wrap: anywhere; }
  .alert strong { font-weight: var(--medium); }
  .alert .control { min-height: 36px; margin-top: 4px; }

  @media (forced-colors: active) {
    .control, .alert { border: 1px solid; }
    .bar { forced-color-adjust: none; }
  }
`;var g3={attribute:!0,type:String,converter:s1,reflect:!1,hasChanged:D1},O3=(M=g3,H,C)=>{let{kind:V,metadata:L}=C,e=globalThis.litPropertyMetadata.get(L);if(e===void 0&&globalThis.litPropertyMetadata.set(L,e=new Map),V==="setter"&&((M=Object.create(M)).wrapped=!0),e.set(C.name,M),V==="accessor"){let{name:r}=C;return{set(t){let i=H.get.call(this);H.set.call(this,t),this.requestUpdate(r,i,M,!0,t)},init(t){return t!==void 0&&this.C(r,void 0,M,t),t}}}if(V==="setter"){let{name:r}=C;return function(t){let i=this[r];H.call(this,t),this.requestUpdate(r,i,M,!0,t)}}throw Error("Unsupported decorator location: "+V)};function Y1(M){return(H,C)=>typeof C=="object"?O3(M,H,C):((V,L,e)=>{let r=L.hasOwnProperty(e);return L.constructor.createProperty(e,V),r?Object.getOwnPropertyDescriptor(L,e):void 0})(M,H,C)}function n1(M){return Y1({...M,state:!0,attribute:!1})}var u2={status:"loading"},Z2=class{constructor(H,C){this.connection=H;this.request=C;this.latest=u2;this.hosts=new Set;this.attempt=0;this.open=async()=>{this.end();let H=this.attempt,C=V=>{if(H===this.attempt){this.latest=V;for(let L of this.hosts)L.requestUpdate()}};try{let V=await this.connection.subscribeMessage(C,{...this.request},{resubscribe:!1});H===this.attempt?this.unsubscribe=V:await V()}catch{C(u2),H===this.attempt&&(this.retry=window.setTimeout(this.open,3e3))}};this.forget=()=>{this.attempt++,this.unsubscribe=void 0,window.clearTimeout(this.retry)};H.addEventListener("ready",this.open),H.addEventListener("disconnected",this.forget),this.open()}close(){this.connection.removeEventListener("ready",this.open),this.connection.removeEventListener("disconnected",this.forget),this.end()}end(){this.unsubscribe?.().catch(()=>{}),this.forget()}},d1=new Map,J1=class{constructor(H){this.host=H;this.key="";H.addController(this)}get data(){return d1.get(this.key)?.latest??u2}follow(H,C){let V=C?JSON.stringify(C):"";if(V===this.key||(this.hostDisconnected(),!C))return;let L=d1.get(V)??new Z2(H,C);d1.set(V,L),L.hosts.add(this.host),this.key=V}hostConnected(){this.host.requestUpdate()}hostDisconnected(){let{key:H}=this,C=d1.get(H);this.key="",C?.hosts.delete(this.host),window.setTimeout(()=>{C&&!C.hosts.size&&d1.get(H)===C&&(d1.delete(H),C.close())})}};var f3={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},R5=["monday","tuesday","wednesday","thursday","friday","saturday","sunday"],k3=1704067200,c2=class{constructor(H,C){this.locale=H;this.homeZone=C;this.numbers=new Map;this.dates=new Map;this.language=H.language;let V=Intl.DateTimeFormat().resolvedOptions().timeZone;this.zone=H.time_zone==="local"&&/^(?!Etc\/Unknown)[A-Z]/.test(V??"")?V:C;let L=new Intl.DateTimeFormat(H.time_format==="system"?void 0:this.language,{hour:"numeric"}).resolvedOptions().hour12;this.twelveHours=H.time_format==="12"||H.time_format!=="24"&&L===!0}get firstWeekday(){if(R5.includes(this.locale.first_weekday))return R5.indexOf(this.locale.first_weekday);let H=new Intl.Locale(this.language);return((H.getWeekInfo?.()??H.weekInfo)?.firstDay??1)-1}number(H,C=H!==0&&Math.abs(H)<10?1:0){return this.digits(H,{maximumFractionDigits:C})}watts(H){return`${this.number(H)} W`}roundWatts(H){return H<1e3?this.watts(H):`${this.number(H/1e3,2)} kW`}kwh(H){let C=!H||H>=10?0:H<1?2:1;return`${this.digits(H,{minimumFractionDigits:C,maximumFractionDigits:C})} kWh`}percent(H){return this.digits(H,{style:"percent"})}money(H,C){let V=Math.abs(H)<.005?0:H;return/^[A-Z]{3}$/.test(C)?this.digits(V,{style:"currency",currency:C,currencyDisplay:"narrowSymbol"}):`${this.number(V,2)} ${C}`}count(H,C){return new Intl.NumberFormat(this.language,{style:"unit",unit:C,unitDisplay:"long"}).format(H)}duration(H){let[C,V]=[Math.floor(Math.round(H)/60),Math.round(H)%60];return[C?`${C} h`:"",V||!C?`${V} min`:""].filter(Boolean).join(" ")}time(H){return this.date({...this.hourStyle,minute:"2-digit"}).format(H*1e3)}span(H,C){return`${this.time(H)} – ${this.time(C)}`}hour(H){let C=this.twelveHours?void 0:"2-digit";return this.date({...this.hourStyle,minute:C,timeZone:"UTC"}).format(H*3600*1e3)}weekday(H,C){return this.date({weekday:C,timeZone:"UTC"}).format((k3+H*86400)*1e3)}day(H){let C=this.daysAway(H);return Math.abs(C)<=1?new Intl.RelativeTimeFormat(this.language,{numeric:"auto"}).format(C,"day"):this.date({day:"numeric",month:"short"}).format(H*1e3)}moment(H){return this.daysAway(H)?`${this.day(H)} ${this.time(H)}`:this.time(H)}wallClock(H){let C={year:"numeric",month:"numeric",day:"numeric",hour:"numeric",minute:"numeric"},V=this.date({...C,hourCycle:"h23"},"en-US").formatToParts(H*1e3),L=r=>Number(V.find(t=>t.type===r)?.value),e=Date.UTC(L("year"),L("month")-1,L("day"))/1e3/86400;return{day:e,weekday:(e+3)%7,hour:L("hour"),minute:L("minute")}}either(H){return new Intl.ListFormat(this.language,{type:"disjunction"}).format(H)}capital(H){return H.charAt(0).toLocaleUpperCase(this.language)+H.slice(1)}get hourStyle(){return this.twelveHours?{hour:"numeric",hourCycle:"h12"}:{hour:"2-digit",hourCycle:"h23"}}daysAway(H){return this.wallClock(H).day-this.wallClock(Date.now()/1e3).day}digits(H,C){let V=this.locale.number_format,L=V==="system"?void 0:f3[V]??this.language,e=()=>new Intl.NumberFormat(L,{...C,useGrouping:V!=="none"});return F5(this.numbers,C,e).format(H)}date(H,C=this.language){return F5(this.dates,H,()=>new Intl.DateTimeFormat(C,{timeZone:this.zone,...H}))}};function F5(M,H,C){let V=JSON.stringify(H),L=M.get(V)??C();return M.set(V,L),L}var D5=new WeakMap;function E5({locale:M,config:H}){let C=D5.get(M),V=C?.homeZone===H.time_zone?C:new c2(M,H.time_zone);return D5.set(M,V),V}async function C2(M,H){return(await window.loadCardHelpers()).showConfirmationDialog(M,H)}function $5(M,H){M.dispatchEvent(new CustomEvent("hass-more-info",{bubbles:!0,composed:!0,detail:{entityId:H}}))}var S2="/config/integrations/integration/plugsense",b3={unchosen:Q,loading:H1,stopped:t2,removed:t2,forbidden:N2},C1=class extends ${constructor(){super(...arguments);this.feed=new J1(this);this.watched=new Set;this.otherReason=!1;this.hasTexts=!1}setConfig(C){this.config=C}getCardSize(){return 6}getGridOptions(){return{columns:12,min_columns:9,rows:"auto"}}get say(){return A1(this.hass.locale.language)}get format(){return E5(this.hass)}text(C,V){return this.hass.localize(`component.plugsense.${C}`,V)}stateText(C,V){return this.text(`entity.sensor.${C}.state.${V}`)}stateOf(C){return C&&this.watched.add(C),this.hass.states[C??""]}async act(C,V,L){await this.hass.callService(C,V,L).catch(()=>this.requestUpdate())}nameOf(C){return J(this.hass,C.device_id)??C.name}plugTile(C,V="mode"){let{say:L,format:e}=this,r=this.stateOf(C.power_sensor),t=a1(this.hass,C.device_id)[V]??C.power_sensor,i=C.available&&r&&Number.isFinite(Number.parseFloat(r.state)),a=C.mode?this.stateText("mode",C.mode):L("learning"),n=C.held_until&&L("held_until",{time:e.moment(C.held_until)}),A=C.minutes_left!==null?L("left",{duration:e.duration(C.minutes_left)}):C.run_start!==null&&L("since",{time:e.moment(C.run_start)});return{icon:_5(C.appliance),tone:C.available?C.mode==="active"||C.run_start!==null?"active":"quiet":"warning",title:this.nameOf(C),detail:C.available?n||S(a,A):L("unavailable"),value:i?C.mode==="off"?e.watts(0):this.hass.formatEntityState(r):void 0,open:()=>$5(this,t)}}requestUpdate(...C){this.otherReason||=C[0]!=="hass",super.requestUpdate(...C)}shouldUpdate(C){if(!this.hass||!this.config||!this.isConnected)return!1;this.feed.follow(this.hass.connection,this.request());let V=C.get("hass"),L=["locale","localize","config","entities","devices","formatEntityState"],e=this.otherReason||!V||L.some(r=>V[r]!==this.hass[r])||[...this.watched].some(r=>V.states[r]!==this.hass.states[r]);return this.otherReason=!1,e}render(){let{data:C}=this.feed;return this.watched.clear(),C.status==="ready"&&!this.hasTexts&&(this.hasTexts=!0,this.hass.loadBackendTranslation("common","plugsense").catch(()=>{this.hasTexts=!1})),o`<ha-card>${C.status==="ready"?this.renderData(C):this.renderAbsent(C)}</ha-card>`}renderAbsent({status:C}){let V=this.request()?C:"unchosen",L=this.config.name||J(this.hass,this.config.device_id),e=V==="stopped"&&this.hass.user?.is_admin?{text:this.say("settings"),href:S2}:void 0;return o`
      ${L?c({icon:Q,tone:"quiet",title:L}):d}
      ${b(b3[V],this.say(`absent_${V}`),e)}
    `}};G([Y1({attribute:!1})],C1.prototype,"hass",2),G([n1()],C1.prototype,"config",2);var T=class extends C1{nameOf(H){return this.config.name||super.nameOf(H)}requestFor(H,C={}){let{device_id:V}=this.config;return V?{type:`plugsense/subscribe_${H}`,device_id:String(V),...C}:void 0}};var f1=class extends T{constructor(){super(...arguments);this.cursor=new N(this)}static getStubConfig(C){return I(C,"best_start")}static getConfigForm(){return P("device_id","name")}request(){return this.requestFor("best_time")}renderData(C){let{say:V}=this,L=c(this.head(C)),e=this.hass.user?.is_admin?{text:V("settings"),href:S2}:void 0,r=C.applies?C.has_tariff?!C.prices.length&&b(H1,V("no_prices")):b(y2,V("no_tariff"),e):b(T1,V("not_shiftable"),e);if(r&&C.armed==="idle")return o`${L}${r}`;let t=this.hint(C);return o`
      ${L}
      ${this.renderArmed(C)}
      ${r||O5(C,this.cursor,this.format,V)}
      <div class="footer">
        ${C.run?this.renderCosts(C,C.run):d}
        ${t?o`<p class="hint">${t}</p>`:d}
        <div class="controls">${this.renderDeadline(C)}${C.armable?this.renderArm(C):d}</div>
      </div>
    `}head(C){let{say:V,format:L}=this,{run:e}=C,r={...this.plugTile(C,"best_start"),value:void 0};if(!e)return r;if(e.why==="now")return{...r,tone:"good",detail:V("run_now"),value:V("now")};let t=S(V(`run_${e.why}`),L.day(e.start));return{...r,tone:e.why==="cheapest"?"quiet":"good",detail:t,value:L.time(e.start)}}hint(C){let{say:V,format:L}=this,{run:e,cheapest_start:r}=C;return C.armed!=="idle"?"":e?[!C.available&&V("unavailable_hint"),C.available&&C.armable&&C.run_start!==null&&V("arm_first"),C.typical_curve&&V("typical_curve"),e.why==="cheapest"&&!C.due&&C.run_start===null&&V("not_due"),e.why==="best"&&r&&V("cheapest_at",{time:L.moment(r)})].filter(Boolean).join(" "):V(C.curve.length?"no_start_fits":"no_run_seen")}renderCosts({cost_now:C,currency:V},{cost:L,why:e}){let{say:r,format:t}=this,i=e!=="now",a=C!==null&&L!==null&&Math.max(0,Math.round(C*100)-Math.round(L*100))/100;return U([C!==null&&[r("cost_now"),t.money(C,V)],i&&L!==null&&[r("cost_then"),t.money(L,V)],i&&a!==!1&&[r("saving"),t.money(a,V)]])}renderArmed(C){let V=(r,t,i,a)=>o`
      <div class="alert ${r}" role="status">
        ${h(t)}
        <div>${i?o`<strong>${i}</strong>`:d}<p>${a}</p></div>
      </div>
    `,L=C.outcome&&this.text(`common.armed_${C.outcome}`,{name:this.nameOf(C)});if(L)return V("warning",P1,"",L);if(C.armed==="idle")return d;let e=C.armed==="holding"?i2:Q2;return V("active",e,this.stateText("armed_run",C.armed),this.say(`armed_${C.armed}`))}renderDeadline({device_id:C,deadlines:V,finish_by:L}){let{say:e,format:r}=this,t=a=>a?r.capital(r.moment(a)):e("any_time"),i=a=>{let n=a.target.value;return this.act("plugsense","set_finish_by",n?{device_id:C,time:n}:{device_id:C})};return o`
      <div class="control menu">
        ${h(D2)}
        <span class="lines" aria-hidden="true"><span class="detail">${e("finish_by")}</span><span>${t(L)}</span></span>
        ${h(U2)}
        <select aria-label=${e("finish_by")} @change=${i}>
          <option value="" .selected=${h1(!L)}>${t(null)}</option>
          ${V.map(([a,n])=>o`<option value=${n} .selected=${h1(a===L)}>${t(a)}</option>`)}
        </select>
      </div>
    `}renderArm({device_id:C,armed:V,available:L,run_start:e}){let r=V==="armed"||V==="holding";return o`
      <button
        class="control ${r?"":"filled"}"
        ?disabled=${!r&&(!L||e!==null||V==="resuming")}
        @click=${()=>this.act("plugsense",r?"cancel_run":"arm_run",{device_id:C})}
      >
        ${h(r?T2:i2)}
        ${this.say(V==="holding"?"cancel_hold":r?"cancel":"arm")}
      </button>
    `}};f1.styles=[B,i1,g5,u`
      .controls { display: flex; gap: 8px; }
      .controls > * { flex: 1; min-width: 0; }
      .menu { position: relative; justify-content: start; padding-inline-end: 6px; font-weight: normal; }
      .menu .lines span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
      .menu select { position: absolute; inset: 0; width: 100%; background: var(--card-background-color); opacity: 0; }
      @container (max-width: 330px) { .controls .icon:first-child { display: none; } }
      .menu:has(:focus-visible) { outline: 2px solid var(--primary-color); outline-offset: 2px; }
    `];var h2=86400/900,N5=u`
  .days { --cursor-rows: 3; }
  .measured { fill: none; stroke: var(--power); stroke-width: 1.5; }
  .under { fill: var(--power); opacity: 0.3; }
  .forecast { fill: none; stroke: var(--power); stroke-width: 1.5; stroke-dasharray: 3 3; }
  .band { fill: var(--power); opacity: 0.2; }
  .lane-name { grid-area: 2 / 1; align-self: end; text-align: right; }
  .lane { position: relative; grid-area: 2 / 2; height: 18px; margin-top: 8px; border-radius: 2px; background: color-mix(in srgb, var(--use) 9%, transparent); }
  .lane path { fill: var(--use); }
  .key-measured { border-top: 2px solid var(--power); background: color-mix(in srgb, var(--power) 30%, transparent); }
  .key-forecast { background: color-mix(in srgb, var(--power) 20%, transparent); }
  .key-forecast::after { content: ""; display: block; margin-top: 4px; border-top: 2px dashed var(--power); }
  .key-use {
    background: var(--use);
    clip-path: polygon(0 100%, 0 60%, 28% 60%, 28% 100%, 36% 100%, 36% 0, 64% 0, 64% 100%, 72% 100%, 72% 35%, 100% 35%, 100% 100%);
  }
`;function H2(M,H,C,V){let L=[];return M.forEach((e,r)=>{if(e===null)return;let t=H+r*900;(M[r-1]??null)===null&&L.push([[C(t),V(e)]]),L.at(-1)?.push([C(t+900/2),V(e)]),(M[r+1]??null)===null&&L.at(-1)?.push([C(t+900),V(e)])}),L}function W5(M,H,C){let V=(L,e)=>w([.08,.92].map(r=>[C(e+r*3600),100-L*100]),100);return M.map((L,e)=>L?V(L,H+e*3600):"").join("")}function w3(M,H,C,V){let L=H-h2,e=M.slot_start+L*900,r=p=>p.some(([m,l])=>m<e+900&&e<l),t=C.capital(C.moment(e));if(L<0){let p=M.past_watts[H]??null,m=M.past_use?.[Math.floor(H/4)]??null,l=p!==null?C.watts(p):V(r(M.cuts)?"cut":"no_data");return{title:t,lines:[[V("power"),l],m!==null&&[V("in_use"),C.percent(m)]]}}let i=M.forecast_watts?.[L]??null,[a,n]=[M.band?.[0][L]??null,M.band?.[1][L]??null],A=M.chances?.[Math.floor(L/4)];return{title:t,lines:[[V("forecast"),i===null?V("no_data"):C.watts(i)],a!==null&&n!==null&&C.number(a)!==C.number(n)&&[V("likely"),`${C.number(a)} – ${C.watts(n)}`],A!==void 0&&[V("chance"),C.percent(A)],r(M.plan)&&[V("schedule"),V(M.schedule?.enabled?"planned_cut":"dry_cut")]]}}function I5(M,H,C,V){let L=M.slot_start,e=O(L-86400,L+86400),[r,t]=M.band??[[],[]],i=[...M.past_watts,...M.forecast_watts??[],...t].filter(v=>v!==null),a=e1(i,1),n=O(a[0]??1,0),A=r1(a,v=>C.roundWatts(v)),p=H2(M.past_watts,L-86400,e,n),m=[...H2(t,L,e,n).flat(),...H2(r,L,e,n).flat().reverse()],l=[...M.cuts,...M.plan],s=v=>o`<svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">${v}</svg>`;return o`
    <div class="chart days">
      ${A.labels}
      <div class="plot" aria-hidden="true">
        ${A.grid}
        ${l.map(([v,x])=>o`<div class="hatched" style=${O1(e,v,x)}></div>`)}
        ${s(v2`
          <path class="band" d=${D(m)}></path>
          <path class="under" d=${p.map(v=>w(v,100)).join("")}></path>
          <path class="measured" d=${p.map(D).join("")}></path>
          <path class="forecast" d=${H2(M.forecast_watts??[],L,e,n).map(D).join("")}></path>
        `)}
        <div class="mark" style="left:50%"></div>
        <span class="flag" style="left:50%">${V("now")}</span>
      </div>
      ${M.past_use?o`
            <span class="lane-name" aria-hidden="true">${V("use")}</span>
            <div class="lane">
              ${s(v2`
                <path opacity="0.45" d=${W5(M.past_use,L-86400,e)}></path>
                <path d=${W5(M.chances??[],L,e)}></path>
              `)}
              <div class="mark" style="left:50%"></div>
            </div>
          `:o`<div style="grid-area:2/2"></div>`}
      ${j1(C,L-86400,L+86400)}
      ${H.render({label:V("days_chart"),columns:2*h2,rows:1,first:h2,describe:v=>w3(M,v,C,V)})}
    </div>
    ${M.forecast_watts||l.length?t1([["key-measured",V(M.smoothed?"smoothed":"power")],!!M.forecast_watts&&["key-forecast",V("forecast")],!!M.chances&&["key-use",V("chance")],l.length>0&&["hatched",V(M.schedule?.enabled||!M.plan.length?"cut":"dry_cut")]]):d}
  `}var y3=30,z5=u`
  .usual { fill: var(--secondary-text-color); opacity: 0.22; }
  .key-usual { background: color-mix(in srgb, var(--secondary-text-color) 22%, transparent); }
  .run .times span:first-child { transform: none; }
  .run .times span:last-child { transform: translateX(-100%); }
`;function G5(M,H,C,V,L){let{watts:e,usual_watts:r}=M,t=Math.max(y3,e.length,r.length,Math.ceil(((M.ends_at??0)-H)/60)),i=e1([...e,...r],1),[a,n]=[O(0,t),O(i[0]??1,0)],A=r1(i,l=>V.roundWatts(l)),p=g1(e,a,n),m=l=>V.time(H+l*60);return o`
    <div class="chart run">
      ${A.labels}
      <div class="plot" aria-hidden="true">
        ${A.grid}
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <path class="usual" d=${w(g1(r,a,n),100)}></path>
          <path class="under" d=${w(p,100)}></path>
          <path class="measured" d=${D(p)}></path>
        </svg>
        <div class="mark" style="left:${a(e.length)}%"></div>
        <span class="flag" style="left:${Math.min(92,a(e.length))}%">${L("now")}</span>
      </div>
      <div class="times" aria-hidden="true">
        ${[0,.5,1].map(l=>o`<span style="left:${l*100}%">${m(l*t)}</span>`)}
      </div>
      ${C.render({label:L("run_chart"),columns:t,rows:1,first:Math.max(0,e.length-1),describe:l=>{let[s,v]=[e[l],r[l]];return{title:m(l),lines:[s!==void 0&&[L("this_run"),V.watts(s)],v!==void 0&&[L("usual_run"),V.watts(v)]]}}})}
    </div>
    ${t1([["key-measured",L("this_run")],r.length>0&&["key-usual",L("usual_run")]])}
  `}var P3=1;function Q5({accepted:M,offer:H},C){let V=H&&!H.accepted&&H.signs.every(L=>L.entity_id)&&H.kwh_a_year-H.kwh_a_year_without>=P3;return o`
    ${M.length?T3(M,H?.accepted?H:null,C):d}
    ${V?B3(H,C):d}
  `}function j5(M,{say:H,format:C}){return C.either([...new Set(M.map(V=>V.name??H("a_sign")))])}function q5(M,H){return{with:H.kwh(M.kwh_a_year),without:H.kwh(M.kwh_a_year_without)}}function B3(M,H){let{say:C,format:V}=H,L={some:V.number(M.heralded),all:V.number(M.uses)};return o`
    <div class="alert good offer">
      ${h(r2)}
      <div>
        <strong>${C("offer_title")}</strong>
        <p>${C("offer_record",{sign:j5(M.signs,H),...L})} ${C("offer_worth",q5(M,V))}</p>
        <button class="control" @click=${()=>H.accept(M.signs.flatMap(e=>e.entity_id??[]))}>
          ${C("accept_signs")}
        </button>
      </div>
    </div>
  `}function T3(M,H,C){let{say:V,format:L}=C,e=M.filter(i=>!i.doubt),r=M.flatMap(i=>i.doubt?V(i.doubt,{sign:i.name??V("a_sign")}):[]),t=[e.length>0&&V("wakes_on",{sign:j5(e,C)}),...r,e.length?H&&V("signs_worth",q5(H,L)):V("habits_alone")];return o`
    <div class="row signs">
      ${c({icon:e.length?r2:G2,tone:r.length?"warning":"good",title:V("signs"),detail:t.filter(Boolean).join(`
`)})}
      <button class="control" @click=${()=>C.accept([])}>${V("stop_signs")}</button>
    </div>
  `}var _3=["starts_itself","wrong_switch","new_device"],k1=class extends T{constructor(){super(...arguments);this.cursor=new N(this)}static getStubConfig(C){return I(C,"keep_on")}static getConfigForm(){return P("device_id","name","hide_chart","hide_schedule")}request(){return this.requestFor("plug")}renderData(C){let{say:V,format:L,config:e}=this,r=this.plugTile(C),t=C.available&&C.run_start===null&&C.mode!=="active"&&!C.held_until&&C.last_run_end,i=C.forecast_watts||C.past_watts.some(n=>n!==null),a=()=>C.run&&C.run_start!==null?G5(C.run,C.run_start,this.cursor,L,V):i?I5(C,this.cursor,L,V):b(B1,V("no_slots"));return o`
      ${c({...r,tone:C.alarm?"warning":r.tone,detail:S(r.detail,t?V("last_used",{time:L.moment(t)}):"")})}
      ${C.available?d:o`<p class="hint" role="status">${V("unavailable_hint")}</p>`}
      ${C.alarm?this.renderAlarm(C.alarm):d}
      ${this.renderChores(C)}
      ${C.run?this.renderRun(C.run):d}
      ${C.reading_history||C.learned_percent<100?this.renderLearning(C):d}
      ${e.hide_chart?d:a()}
      ${C.schedule&&!e.hide_schedule?o`<div class="footer">${this.renderSchedule(C,C.schedule)}</div>`:d}
    `}entity(C){return a1(this.hass,this.config.device_id)[C]}renderLearning(C){let V=C.learned_percent/100,L=this.say(C.reading_history?"reading_history":"learned",{percent:this.format.percent(V)});return o`<div class="learning"><p class="hint">${L}</p>${K1(V)}</div>`}renderRun({programme:C,phase:V,ends_at:L}){let{say:e,format:r}=this,t=U([C!==null&&[e("programme"),C],V!==null&&[e("phase"),this.stateText("phase",V)],L!==null&&[e("ends_about"),r.moment(L)]]);return C||V||L?o`<div class="present">${t}</div>`:o``}renderChores({unemptied_since:C,care_due_after:V}){let{say:L,format:e}=this,r=(t,i,a,n)=>{let A=this.entity(n),p=()=>this.act("button","press",{entity_id:A});return o`
        <div class="row chore">
          ${c({icon:t,tone:"active",title:i,detail:a})}
          ${A?o`<button class="control" @click=${p}>${this.text(`entity.button.${n}.name`)}</button>`:d}
        </div>
      `};return o`
      ${C===null?d:r(k2,L("unemptied"),e.capital(L("since",{time:e.moment(C)})),"mark_emptied")}
      ${V===null?d:r(V5,L("care_due"),L("runs_since_care",{count:e.number(V)}),"mark_cared_for")}
    `}renderSigns({device_id:C},V){let L=e=>this.act("plugsense","accept_signs",{device_id:C,signs:e});return Q5(V,{say:this.say,format:this.format,accept:L})}renderAlarm(C){let{say:V,format:L}=this,e={seen:L.number(C.seen),usual:L.number(C.usual)},r=this.entity("mark_normal"),t=S(L.capital(V("since",{time:L.moment(C.since)})),C.extra_kwh>0&&V("extra",{energy:L.kwh(C.extra_kwh)}));return o`
      <div class="alert warning">
        ${h(P1)}
        <div>
          <strong role="alert">${this.stateText("anomaly_kind",C.kind)}</strong>
          <p>${this.text(`common.seen_${C.kind}`,e)} ${this.text(`common.causes_${C.kind}`)}</p>
          <p class="hint">${t}</p>
          ${r?o`
                <button class="control" @click=${()=>this.act("button","press",{entity_id:r})}>
                  ${this.text("entity.button.mark_normal.name")}
                </button>
              `:d}
        </div>
      </div>
    `}renderSchedule(C,V){let{say:L}=this,e=_3.includes(V.status),r=this.stateText("schedule_status",V.status);if(V.refused&&!V.enabled)return o`<p class="hint refusal">${h(J2)}${r}</p>`;let t=e||V.status==="restoring",i=V.enabled?this.outlook(C,V,r):this.dryRun(V),a=this.stateOf(this.entity("schedule"));return o`
      <div class="row">
        ${c({icon:B1,tone:t?"warning":V.enabled?"good":"quiet",title:L("schedule_title"),detail:e?`${r}
${L("see_repairs")}`:t?r:i})}
        <ha-switch
          .checked=${h1(V.enabled)}
          .disabled=${!a||a.state==="unavailable"}
          @change=${()=>this.turn(C,V,!V.enabled)}
        ><span class="unseen">${L("schedule_of",{name:this.nameOf(C)})}</span></ha-switch>
      </div>
      ${this.renderLedger(C.currency,V)}
      ${C.signs?this.renderSigns(C,C.signs):d}
      ${V.enabled?this.renderKeepOn(C,V):d}
    `}dryRun({ledger:C}){let{days:V}=C;return V?this.say("dry_run_for",{days:this.format.count(V,"day")}):this.say("dry_run")}outlook({plan:[C],signs:V},L,e){let{say:r,format:t}=this;if(L.keep_on_until)return r("kept_on_until",{time:t.moment(L.keep_on_until)});if(!C||L.refused)return e;let i=L.status==="cut",a=V?.accepted.some(n=>!n.doubt)?"back_on_sign":"back_on";return`${e}
${t.capital(r(i?a:"next_cut",{time:t.moment(C[i?1:0])}))}`}renderLedger(C,{enabled:V,ledger:L}){let{say:e,format:r}=this,t=e("of",{some:r.number(L.blocked),all:r.number(L.uses)});return U([[e(V?"saved":"would_save"),r.kwh(L.kwh)],L.money!==null&&[e(V?"worth":"worth_about"),r.money(L.money,C)],[e("blocked"),t]])}renderKeepOn({device_id:C},{keep_on_until:V}){return o`
      <button class="control" @click=${()=>this.act("plugsense","keep_on",V?{device_id:C,hours:0}:{device_id:C})}>
        ${h(V?B1:Q)}
        ${V?this.say("resume_schedule"):this.text("entity.button.keep_on.name")}
      </button>
    `}async turn(C,V,L){let{say:e}=this,r=[e("ask_text"),e("ask_pairing",{switch:V.switch_name,meter:V.meter_name}),e("ask_network"),...V.needs_warning?[e("ask_computer")]:[]],t={title:e("ask_title",{name:this.nameOf(C)}),text:r.map((i,a)=>o`${a?o`<br /><br />`:d}${i}`),confirmText:e("turn_on")};if(L&&!await C2(this,t))return this.requestUpdate();L&&V.needs_warning&&this.hass.user?.is_admin&&await this.hass.callWS({type:"plugsense/accept_warning",device_id:C.device_id}).then(()=>!0).catch(()=>!1)||await this.act("switch",L?"turn_on":"turn_off",{entity_id:this.entity("schedule")})}};k1.styles=[B,i1,N5,z5,u`
      .row { display: flex; align-items: center; gap: 10px; }
      .row .disc { background: none; }
      .row .detail { color: var(--secondary-text-color); white-space: pre-line; }
      .row ha-switch { flex: none; }
      .row .control { flex: none; min-height: 36px; }
      .row .lines { overflow-wrap: anywhere; }
      .chore .title { white-space: normal; }
      .present .figures { gap: 16px; }
      .present .figures div { flex: 0 0 auto; }
      .present .figures div:first-child { flex: 1; min-width: 0; }
      .present dd { overflow: hidden; font-size: inherit; text-overflow: ellipsis; }
      .learning { display: grid; gap: 4px; }
      .refusal { display: flex; align-items: center; gap: 8px; }
      .refusal .icon { width: 18px; height: 18px; }
    `];var K5=(M,H,C)=>{let V=new Map;for(let L=H;L<=C;L++)V.set(M[L],L);return V},g2=z1(class extends L1{constructor(M){if(super(M),M.type!==F.CHILD)throw Error("repeat() can only be used in text expressions")}dt(M,H,C){let V;C===void 0?C=H:H!==void 0&&(V=H);let L=[],e=[],r=0;for(let t of M)L[r]=V?V(t,r):r,e[r]=C(t,r),r++;return{values:e,keys:L}}render(M,H,C){return this.dt(M,H,C).values}update(M,[H,C,V]){let L=h5(M),{values:e,keys:r}=this.dt(H,C,V);if(!Array.isArray(L))return this.ut=r,e;let t=this.ut??=[],i=[],a,n,A=0,p=L.length-1,m=0,l=e.length-1;for(;A<=p&&m<=l;)if(L[A]===null)A++;else if(L[p]===null)p--;else if(t[A]===r[m])i[m]=W(L[A],e[m]),A++,m++;else if(t[p]===r[l])i[l]=W(L[p],e[l]),p--,l--;else if(t[A]===r[l])i[l]=W(L[A],e[l]),M1(M,i[l+1],L[A]),A++,l--;else if(t[p]===r[m])i[m]=W(L[p],e[m]),M1(M,L[A],L[p]),p--,m++;else if(a===void 0&&(a=K5(r,m,l),n=K5(t,A,p)),a.has(t[A]))if(a.has(t[p])){let s=n.get(r[m]),v=s!==void 0?L[s]:null;if(v===null){let x=M1(M,L[A]);W(x,e[m]),i[m]=x}else i[m]=W(v,e[m]),M1(M,L[A],v),L[s]=null;m++}else Q1(L[p]),p--;else Q1(L[A]),A++;for(;m<=l;){let s=M1(M,i[l+1]);W(s,e[m]),i[m++]=s}for(;A<=p;){let s=L[A++];s!==null&&Q1(s)}return this.ut=r,G1(M,i),g}});var R3=60;function p1({id:M}){return String(M).padStart(9,"0")}var m1=class extends T{static getStubConfig(H){return I(H,"programme")}static getConfigForm(){return P("device_id","name")}request(){return this.requestFor("programmes")}renderData(H){let{say:C}=this,V=c({...this.plugTile(H,"programme"),detail:C("programmes"),value:void 0});return H.programmes.length?o`
      ${V}
      <ul>${g2(H.programmes,p1,L=>this.renderProgramme(H,L))}</ul>
    `:o`${V}${b(E2,C(H.applies?"no_programmes":"not_a_machine"))}`}renderProgramme(H,C){let{say:V,format:L}=this,e=this.opened===C.id,r=H.programmes.map(({watts:p})=>p),t=O(0,Math.max(1,...r.map(p=>p.length))),i=O(Math.max(1,...r.flat()),0),a=S(L.duration(C.duration_minutes),L.kwh(C.energy_kwh)),n=S(C.cost!==null&&V("cost_if_now",{cost:L.money(C.cost,H.currency)}),C.runs===1?V("one_run"):V("runs",{count:L.number(C.runs)}));return o`
      <li>
        <button class="tile programme" aria-expanded=${e} @click=${()=>{this.opened=e?void 0:C.id}}>
          <span class="lines">
            <span class="title">${C.name}</span> <span class="detail">${a}</span>
            <span class="detail">${n}</span>
            ${H.chosen===C.id?o`<span class="detail next">${V("is_next")}</span>`:d}
          </span>
          <svg class="curve" viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
            <path d=${w(g1(C.watts,t,i),100)}></path>
          </svg>
          ${h(B2)}
        </button>
        ${e?this.renderEditing(H,C):d}
      </li>
    `}renderEditing(H,C){let{say:V}=this,L=H.chosen===C.id,e=()=>this.send("choose_programme",L?{}:{programme:p1(C)}),r=t=>this.send("rename_programme",{programme:p1(C),name:Y5(t)});return o`
      <div class="edit">
        ${H.advised||L?o`<button class="control" @click=${e}>${V(L?"not_next":"run_next")}</button>`:d}
        <form @submit=${r}>
          <input name="answer" aria-label=${V("name")} placeholder=${V("made_name")} maxlength=${R3} .value=${C.name} />
          <button class="control">${V("rename")}</button>
        </form>
        ${this.hass.user?.is_admin?this.renderLosing(H,C):d}
      </div>
    `}renderLosing(H,C){let{say:V}=this,L=H.programmes.filter(({id:t})=>t!==C.id),e=async(t,i,a)=>{let n=V(`ask_${t}`,{name:C.name,into:a?.name??""});await C2(this,{title:V(t),text:n,confirmText:V(t)})&&await this.send(i,{programme:p1(C),...a&&{into:p1(a)}})},r=t=>{let i=Number(Y5(t)),a=L.find(n=>n.id===i);return a&&e("merge","merge_programmes",a)};return o`
      ${L.length?o`
            <form @submit=${r}>
              <select name="answer" aria-label=${V("same_as")} required>
                <option value="">${V("same_as")}…</option>
                ${g2(L,p1,t=>o`<option value=${t.id}>${t.name}</option>`)}
              </select>
              <button class="control">${V("merge")}</button>
            </form>
          `:d}
      <button class="control" @click=${()=>e("forget","forget_programme")}>${V("forget")}</button>
    `}send(H,C){return this.act("plugsense",H,{device_id:this.config.device_id,...C})}};m1.styles=[B,u`
      ul { list-style: none; }
      li { border-top: 1px solid var(--divider-color); }
      .tile.programme { padding: 8px 0; }
      .programme .detail { color: var(--secondary-text-color); }
      .programme .next { color: var(--primary-text-color); font-weight: var(--medium); }
      .programme .icon { color: var(--secondary-text-color); }
      .programme[aria-expanded="true"] .icon { transform: rotate(180deg); }
      .curve { flex: none; width: 26%; height: 32px; border-bottom: 1px solid var(--divider-color); fill: var(--power); }
      .edit { display: grid; gap: 8px; padding-bottom: 12px; }
      .edit form { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 8px; }
      input, select {
        min-width: 0;
        padding: 0 12px;
        border: 1px solid var(--divider-color);
        border-radius: var(--ha-card-features-border-radius, 12px);
        background: var(--card-background-color);
        color: inherit;
        font: inherit;
        text-overflow: ellipsis;
      }
    `],G([n1()],m1.prototype,"opened",2);function Y5(M){return M.preventDefault(),String(new FormData(M.target).get("answer"))}var F3={running:j2,attention:P2,standby:H1,saved:W2},b1=class extends C1{static getStubConfig(){return{show:"standby"}}static getConfigForm(){return P("show")}setConfig(H){if(!q1.includes(H.show))throw new Error(k("bad_choice",{key:"show",choices:q1.join(", ")}));super.setConfig(H)}getCardSize(){return 3}request(){return{type:"plugsense/subscribe_summary"}}renderData(H){return o`<h2>${this.say(`show_${this.config.show}`)}</h2>${this.renderList(H)}`}renderList(H){let{say:C,format:V}=this,L=this.config.show,{count:e,plugs:r}=H[L];if(!e){let a=L==="attention"?"good":"quiet";return c({icon:F3[L],tone:a,title:C(`none_${L}`),detail:C(`none_${L}_hint`)})}let t=r[0]?.standby_kwh||1,i=a=>o`
      <li>${c(this[L](a,H))}${L==="standby"?K1((a.standby_kwh??0)/t):d}</li>
    `;return o`
      ${this.renderTotals(H)}
      <ul>${r.map(i)}</ul>
      ${e>r.length?o`<p class="hint">${C("more",{count:V.number(e-r.length)})}</p>`:d}
    `}renderTotals({totals:H,price:C,currency:V}){let{say:L,format:e}=this;return this.config.show==="standby"?U([[L("standby_a_year"),e.kwh(H.standby_kwh)],C!==null&&[L("cost_a_year"),e.money(H.standby_kwh*C,V)]]):this.config.show!=="saved"?d:U([[L("saved"),e.kwh(H.saved_kwh)],H.saved_kwh>0&&H.saved_money!==null&&[L("worth"),e.money(H.saved_money,V)],H.dry_run_kwh>0&&[L("would_save"),e.kwh(H.dry_run_kwh)]])}running(H){return this.plugTile(H)}attention(H){let{say:C,format:V}=this,{alarm:L}=H,e={...this.plugTile(H,L?"anomaly":"mode"),tone:"warning",value:void 0};if(H.failed)return{...e,detail:C("plug_stopped")};if(!L)return e;let r=C("since",{time:V.moment(L.since)});return{...e,detail:S(this.stateText("anomaly_kind",L.kind),r)}}standby(H,{price:C,currency:V}){let{say:L,format:e}=this,r=H.standby_kwh??0;return{...this.plugTile(H,"standby_energy"),tone:"quiet",detail:S(e.watts(H.standby_watts??0),C!==null&&L("a_year",{amount:e.kwh(r)})),value:C===null?e.kwh(r):e.money(r*C,V)}}saved(H,{currency:C}){let{say:V,format:L}=this,e=this.plugTile(H,"schedule");if(!H.scheduled&&!H.saved_kwh)return{...e,tone:"quiet",detail:V("dry_run"),value:L.kwh(H.dry_run_kwh)};let r=S(V(H.scheduled?"schedule_on":"saved"),H.saved_money!==null&&L.money(H.saved_money,C));return{...e,tone:"good",detail:r,value:L.kwh(H.saved_kwh)}}};b1.styles=[B,u`
      h2 { margin: 0; font-size: var(--ha-font-size-l, 16px); font-weight: var(--medium); line-height: 24px; }
      ul { display: grid; grid-template-columns: 100%; gap: 12px; list-style: none; }
      .figures + ul { margin: 0 -12px; padding: 12px 12px 0; border-top: 1px solid var(--divider-color); }
      .value { font-size: inherit; font-weight: var(--medium); }
      .figures dd { font-size: var(--ha-font-size-xl, 20px); font-weight: normal; line-height: 28px; }
      li .bar { margin-top: 4px; margin-inline-start: 46px; }
    `];var l1=class extends T{constructor(){super(...arguments);this.cursor=new N(this)}static getStubConfig(C){return{...I(C,"keep_on"),layer:"power",weeks:4}}static getConfigForm(){return P("device_id","name","layer","weeks")}setConfig(C){let{layer:V="power",weeks:L=4}=C;if(!o1.includes(V))throw new Error(k("bad_choice",{key:"layer",choices:o1.join(", ")}));if(!Number.isInteger(L)||L<1||L>8)throw new Error(k("bad_choice",{key:"weeks",choices:"1 – 8"}));this.chosen=void 0,super.setConfig(C)}request(){return this.requestFor("week",{weeks:this.config.weeks??4,time_zone:this.format.zone})}renderData(C){let{say:V,format:L}=this,e=this.chosen??this.config.layer??"power",r=C.days_seen,t=r>=14&&r%7===0?L.count(r/7,"week"):L.count(r,"day"),i=S(V("typical_week"),r>0&&V("from",{period:t}),!C.available&&V("unavailable")),a=c({...this.plugTile(C),detail:i,value:void 0});if(!r)return o`${a}${b(w2,V("no_slots"))}`;let n=e==="cuts"&&!C.planned.length&&!C.cuts.some(Boolean),A=p=>{this.chosen=p};return o`
      ${a}
      ${k5(C,e,this.cursor,L,V)}
      ${n?o`<p class="hint empty" role="status">${V("no_cuts")}</p>`:d}
      <div class="layers" role="group" aria-label=${V("layer")}>
        ${o1.map(p=>o`
            <button class="control ${p}" aria-pressed=${p===e} @click=${()=>A(p)}>
              ${V(p)}
            </button>
          `)}
      </div>
    `}};l1.styles=[B,i1,f5,u`
      .layers { display: flex; border-radius: var(--ha-card-features-border-radius, 12px); background: var(--wash); }
      .layers .control { flex: 1; min-height: 36px; background: none; font-weight: normal; }
      .layers .control[aria-pressed="true"] {
        background: color-mix(in srgb, var(--tone) 22%, transparent);
        box-shadow: inset 0 0 0 1px var(--tone);
        font-weight: var(--medium);
      }
      .empty { text-align: center; }
    `],G([n1()],l1.prototype,"chosen",2);var V2=12,O2=3;function w1(M,H,C){return{type:"grid",column_span:O2,cards:[{type:"heading",heading:M,icon:H},...C]}}function L2(M,H){return H.map(C=>({type:`custom:plugsense-${M}-card`,device_id:C}))}function D3(){let M=C=>({type:"custom:plugsense-summary-card",show:C}),H={type:"grid",columns:1,square:!1,cards:[M("running"),M("attention")]};return{type:"grid",column_span:O2,cards:[{...H,grid_options:{columns:12}},M("standby"),M("saved")]}}function M2(M){return{type:"sections",max_columns:O2,sections:M}}function J5(M,H,C){let V=E(M,"best_start").filter(t=>C.includes(t)),L=E(M,"programme").filter(t=>C.includes(t)),e=new Set(E(M,"keep_on")),r=[...C].sort((t,i)=>Number(e.has(i))-Number(e.has(t)));return[w1(H("plugs"),"mdi:power-plug-outline",L2("plug",r)),...V.length?[w1(H("best_time"),"mdi:cash-clock",L2("best-time",V))]:[],...L.length?[w1(H("programmes"),"mdi:format-list-bulleted",L2("programmes",L))]:[]]}function X5(M,H){return w1(M("week"),"mdi:calendar-week-outline",L2("week",H))}function C3({note:M},H){let C=A1(H.locale.language),V=E(H,"mode"),L=e=>({type:"markdown",text_only:!0,content:e});return V.length?{...M2([D3(),...V.length<=V2?J5(H,C,V):[]]),...M&&{header:{layout:"start",card:L(M)}}}:M2([w1("PlugSense","mdi:power-plug-outline",[L(C("no_plugs"))])])}var e2=class extends HTMLElement{static async generate(H,C){return C3(H,C)}},y1=class extends HTMLElement{static getCreateSuggestions(){return{title:"PlugSense",icon:"mdi:power-plug-outline"}}static async generate(H,C){let V=A1(C.locale.language),L=E(C,"mode"),e=[{title:V("overview"),path:"overview",...C3(H,C)}];if(L.length>V2)for(let r=0;r<L.length;r+=V2){let t=L.slice(r,r+V2),i=[...new Set([t[0],t.at(-1)])].map(n=>J(C,n)).join(" – "),a=[...J5(C,V,t),X5(V,t)];e.push({title:i,path:`plugs-${e.length}`,...M2(a)})}else L.length&&e.push({title:V("week"),path:"week",...M2([X5(V,L)])});return{title:H.title??"PlugSense",views:e}}};y1.noEditor=!0;var H3=[{type:"plugsense-plug-card",element:k1,word:"plug",needs:"mode"},{type:"plugsense-week-card",element:l1,word:"week",needs:"mode"},{type:"plugsense-best-time-card",element:f1,word:"best_time",needs:"best_start"},{type:"plugsense-programmes-card",element:m1,word:"programmes",needs:"programme"},{type:"plugsense-summary-card",element:b1,word:"summary",needs:void 0}];function E3(){window.customCards??=[],window.customStrategies??=[];for(let{type:M,element:H,word:C,needs:V}of H3)customElements.define(M,H),window.customCards.push({type:M,preview:!0,get name(){return`PlugSense: ${k(C)}`},get description(){return k(`about_${C}`)},getEntitySuggestion(L,e){let r=L.entities[e]?.device_id;return V&&a1(L,r)[V]?{config:{type:`custom:${M}`,device_id:r}}:null}});customElements.define("ll-strategy-view-plugsense",e2),customElements.define("ll-strategy-dashboard-plugsense",y1),window.customStrategies.push({type:"plugsense",strategyType:"dashboard",name:"PlugSense",get description(){return k("about_dashboard")}})}customElements.get(H3[0].type)||E3();
/*! Bundled license information:

@lit/reactive-element/css-tag.js:
  (**
   * @license
   * Copyright 2019 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/reactive-element.js:
lit-html/lit-html.js:
lit-element/lit-element.js:
lit-html/directive.js:
@lit/reactive-element/decorators/custom-element.js:
@lit/reactive-element/decorators/property.js:
@lit/reactive-element/decorators/state.js:
@lit/reactive-element/decorators/event-options.js:
@lit/reactive-element/decorators/base.js:
@lit/reactive-element/decorators/query.js:
@lit/reactive-element/decorators/query-all.js:
@lit/reactive-element/decorators/query-async.js:
@lit/reactive-element/decorators/query-assigned-nodes.js:
lit-html/directives/repeat.js:
  (**
   * @license
   * Copyright 2017 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/is-server.js:
  (**
   * @license
   * Copyright 2022 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directive-helpers.js:
lit-html/directives/live.js:
  (**
   * @license
   * Copyright 2020 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/decorators/query-assigned-elements.js:
  (**
   * @license
   * Copyright 2021 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)
*/
