var P5=Object.defineProperty;var B5=Object.getOwnPropertyDescriptor;var r1=(M,C,H,V)=>{for(var L=V>1?void 0:V?B5(C,H):C,e=M.length-1,r;e>=0;e--)(r=M[e])&&(L=(V?r(C,H,L):r(L))||L);return V&&L&&P5(C,H,L),L};var m2="M6.59,0.66C8.93,-1.15 11.47,1.06 12.04,4.5C12.47,4.5 12.89,4.62 13.27,4.84C13.79,4.24 14.25,3.42 14.07,2.5C13.65,0.35 16.06,-1.39 18.35,1.58C20.16,3.92 17.95,6.46 14.5,7.03C14.5,7.46 14.39,7.89 14.16,8.27C14.76,8.78 15.58,9.24 16.5,9.06C18.63,8.64 20.38,11.04 17.41,13.34C15.07,15.15 12.53,12.94 11.96,9.5C11.53,9.5 11.11,9.37 10.74,9.15C10.22,9.75 9.75,10.58 9.93,11.5C10.35,13.64 7.94,15.39 5.65,12.42C3.83,10.07 6.05,7.53 9.5,6.97C9.5,6.54 9.63,6.12 9.85,5.74C9.25,5.23 8.43,4.76 7.5,4.94C5.37,5.36 3.62,2.96 6.59,0.66M5,16H7A2,2 0 0,1 9,18V24H7V22H5V24H3V18A2,2 0 0,1 5,16M5,18V20H7V18H5M12.93,16H15L12.07,24H10L12.93,16M18,16H21V18H18V22H21V24H18A2,2 0 0,1 16,22V18A2,2 0 0,1 18,16Z";var Z1="M12,2L1,21H23M12,6L19.53,19H4.47M11,10V14H13V10M11,16V18H13V16";var l2="M23.05,11H20.05V4L15.05,14H18.05V22M12,20H4L4.05,6H12.05M12.72,4H11.05V2H5.05V4H3.38A1.33,1.33 0 0,0 2.05,5.33V20.67C2.05,21.4 2.65,22 3.38,22H12.72C13.45,22 14.05,21.4 14.05,20.67V5.33A1.33,1.33 0 0,0 12.72,4Z";var u1="M6 1V3H5C3.89 3 3 3.89 3 5V19C3 20.1 3.89 21 5 21H11.1C12.36 22.24 14.09 23 16 23C19.87 23 23 19.87 23 16C23 14.09 22.24 12.36 21 11.1V5C21 3.9 20.11 3 19 3H18V1H16V3H8V1M5 5H19V7H5M5 9H19V9.67C18.09 9.24 17.07 9 16 9C12.13 9 9 12.13 9 16C9 17.07 9.24 18.09 9.67 19H5M16 11.15C18.68 11.15 20.85 13.32 20.85 16C20.85 18.68 18.68 20.85 16 20.85C13.32 20.85 11.15 18.68 11.15 16C11.15 13.32 13.32 11.15 16 11.15M15 13V16.69L18.19 18.53L18.94 17.23L16.5 15.82V13Z";var v2="M5 3H6V1H8V3H16V1H18V3H19C20.11 3 21 3.89 21 5V19C21 20.1 20.11 21 19 21H5C3.9 21 3 20.11 3 19V5C3 3.89 3.9 3 5 3M5 19H19V9H5V19M5 7H19V5H5V7M17 11V13H7V11H17";var x2="M17.5 16.82L19.94 18.23L19.19 19.53L16 17.69V14H17.5V16.82M24 17C24 20.87 20.87 24 17 24S10 20.87 10 17C10 16.66 10.03 16.33 10.08 16H2V4H20V10.68C22.36 11.81 24 14.21 24 17M10.68 14C10.86 13.64 11.05 13.3 11.28 12.97C11.19 13 11.1 13 11 13C9.34 13 8 11.66 8 10S9.34 7 11 7 14 8.34 14 10C14 10.25 13.96 10.5 13.9 10.73C14.84 10.27 15.89 10 17 10C17.34 10 17.67 10.03 18 10.08V8C16.9 8 16 7.11 16 6H6C6 7.11 5.11 8 4 8V12C5.11 12 6 12.9 6 14H10.68M22 17C22 14.24 19.76 12 17 12S12 14.24 12 17 14.24 22 17 22 22 19.76 22 17Z";var s2="M12 2C6.5 2 2 6.5 2 12S6.5 22 12 22 22 17.5 22 12 17.5 2 12 2M12 20C7.59 20 4 16.41 4 12S7.59 4 12 4 20 7.59 20 12 16.41 20 12 20M16.59 7.58L10 14.17L7.41 11.59L6 13L10 17L18 9L16.59 7.58Z";var Z2="M19,6.41L17.59,5L12,10.59L6.41,5L5,6.41L10.59,12L5,17.59L6.41,19L12,13.41L17.59,19L19,17.59L13.41,12L19,6.41Z";var u2="M18 6V4H20V2H6C4.9 2 4 2.9 4 4V20C4 21.1 4.9 22 6 22H20V20H15.97C17.2 19.09 18 17.64 18 16V11H8V16C8 17.64 8.81 19.09 10.03 20H6V4H8V6C8 6.55 8.45 7 9 7H17C17.55 7 18 6.55 18 6M10 16V13H16V16C16 17.65 14.65 19 13 19S10 17.65 10 16M13 8C13.55 8 14 8.45 14 9S13.55 10 13 10 12 9.55 12 9 12.45 8 13 8Z";var S2="M22,18H17A1,1 0 0,1 16,17V7A1,1 0 0,1 17,6H22A1,1 0 0,1 23,7V17A1,1 0 0,1 22,18M22,8H17V9H22V8M22,10H17V11H22V10M9,15V17H10V18H5V17H6V15H2A1,1 0 0,1 1,14V7A1,1 0 0,1 2,6H13A1,1 0 0,1 14,7V14A1,1 0 0,1 13,15H9M12,8H3V13H12V8Z";var c2="M18,2H6A2,2 0 0,0 4,4V20A2,2 0 0,0 6,22H18A2,2 0 0,0 20,20V4A2,2 0 0,0 18,2M10,4A1,1 0 0,1 11,5A1,1 0 0,1 10,6A1,1 0 0,1 9,5A1,1 0 0,1 10,4M7,4A1,1 0 0,1 8,5A1,1 0 0,1 7,6A1,1 0 0,1 6,5A1,1 0 0,1 7,4M18,20H6V8H18V20M14.67,15.33C14.69,16.03 14.41,16.71 13.91,17.21C12.86,18.26 11.15,18.27 10.09,17.21C9.59,16.71 9.31,16.03 9.33,15.33C9.4,14.62 9.63,13.94 10,13.33C10.37,12.5 10.81,11.73 11.33,11L12,10C13.79,12.59 14.67,14.36 14.67,15.33";var h2="M14.4,6H20V16H13L12.6,14H7V21H5V4H14L14.4,6M14,14H16V12H18V10H16V8H14V10L13,8V6H11V8H9V6H7V8H9V10H7V12H9V10H11V12H13V10L14,12V14M11,10V8H13V10H11M14,10H16V12H14V10Z";var g2="M9,21V22H7V21A2,2 0 0,1 5,19V4A2,2 0 0,1 7,2H17A2,2 0 0,1 19,4V19A2,2 0 0,1 17,21V22H15V21H9M7,4V9H17V4H7M7,19H17V11H7V19M8,12H10V15H8V12M8,6H10V8H8V6Z";var O2="M17,8C8,10 5.9,16.17 3.82,21.34L5.71,22L6.66,19.7C7.14,19.87 7.64,20 8,20C19,20 22,3 22,3C21,5 14,5.25 9,6.25C4,7.25 2,11.5 2,13.5C2,15.5 3.75,17.25 3.75,17.25C7,8 17,8 17,8Z";var f2="M12,17C10.89,17 10,16.1 10,15C10,13.89 10.89,13 12,13A2,2 0 0,1 14,15A2,2 0 0,1 12,17M18,20V10H6V20H18M18,8A2,2 0 0,1 20,10V20A2,2 0 0,1 18,22H6C4.89,22 4,21.1 4,20V10C4,8.89 4.89,8 6,8H7V6A5,5 0 0,1 12,1A5,5 0 0,1 17,6V8H18M12,3A3,3 0 0,0 9,6V8H15V6A3,3 0 0,0 12,3Z";var k2="M10,3L8,5V7H5C3.85,7 3.12,8 3,9L2,19C1.88,20 2.54,21 4,21H20C21.46,21 22.12,20 22,19L21,9C20.88,8 20.06,7 19,7H16V5L14,3H10M10,5H14V7H10V5M11,10H13V13H16V15H13V18H11V15H8V13H11V10Z";var y2="M7,10L12,15L17,10H7Z";var b2="M21,16H3V4H21M21,2H3C1.89,2 1,2.89 1,4V16A2,2 0 0,0 3,18H10V20H8V22H16V20H14V18H21A2,2 0 0,0 23,16V4C23,2.89 22.1,2 21,2Z";var w2="M12,20C7.59,20 4,16.41 4,12C4,7.59 7.59,4 12,4C16.41,4 20,7.59 20,12C20,16.41 16.41,20 12,20M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2M10,16.5L16,12L10,7.5V16.5Z";var q1="M22.11 21.46L2.39 1.73L1.11 3L6.25 8.14C6.1 8.41 6 8.7 6 9V14.5L9.5 18V21H14.5V18L15.31 17.2L20.84 22.73L22.11 21.46M13.09 16.59L12.67 17H11.33L10.92 16.59L8 13.67V9.89L13.89 15.78L13.09 16.59M12.2 9L10.2 7H14V3H16V7C17 7 18 8 18 9V14.5L17.85 14.65L16 12.8V9.09C16 9.06 15.95 9 15.92 9H12.2M10 6.8L8 4.8V3H10V6.8Z",D="M16 7V3H14V7H10V3H8V7C7 7 6 8 6 9V14.5L9.5 18V21H14.5V18L18 14.5V9C18 8 17 7 16 7M16 13.67L13.09 16.59L12.67 17H11.33L10.92 16.59L8 13.67V9.09C8 9.06 8.06 9 8.09 9H15.92C15.95 9 16 9.06 16 9.09V13.67Z";var P2="M18.73,18C15.4,21.69 9.71,22 6,18.64C2.33,15.31 2.04,9.62 5.37,5.93C6.9,4.25 9,3.2 11.27,3C7.96,6.7 8.27,12.39 12,15.71C13.63,17.19 15.78,18 18,18C18.25,18 18.5,18 18.73,18Z";var B2="M19 8C20.66 8 22 9.34 22 11V17H18V21H6V17H2V11C2 9.34 3.34 8 5 8H6V3H18V8H19M8 5V8H16V5H8M16 19V15H8V19H16M18 15H20V11C20 10.45 19.55 10 19 10H5C4.45 10 4 10.45 4 11V15H6V13H18V15M19 11.5C19 12.05 18.55 12.5 18 12.5C17.45 12.5 17 12.05 17 11.5C17 10.95 17.45 10.5 18 10.5C18.55 10.5 19 10.95 19 11.5Z";var T2="M2 21V15H3.5C3.18 14.06 3 13.05 3 12C3 7.03 7.03 3 12 3H22V9H20.5C20.82 9.94 21 10.95 21 12C21 16.97 16.97 21 12 21H2M5 12C5 13.28 5.34 14.47 5.94 15.5L9.4 13.5C9.15 13.06 9 12.55 9 12C9 11.35 9.21 10.75 9.56 10.26L6.3 7.93C5.5 9.08 5 10.5 5 12M12 19C14.59 19 16.85 17.59 18.06 15.5L14.6 13.5C14.08 14.4 13.11 15 12 15L11.71 15L11.33 18.97L12 19M12 9C13.21 9 14.26 9.72 14.73 10.76L18.37 9.1C17.27 6.68 14.83 5 12 5V9M12 11C11.45 11 11 11.45 11 12C11 12.55 11.45 13 12 13C12.55 13 13 12.55 13 12C13 11.45 12.55 11 12 11Z";var R2="M7.95,3L6.53,5.19L7.95,7.4H7.94L5.95,10.5L4.22,9.6L5.64,7.39L4.22,5.19L6.22,2.09L7.95,3M13.95,2.89L12.53,5.1L13.95,7.3L13.94,7.31L11.95,10.4L10.22,9.5L11.64,7.3L10.22,5.1L12.22,2L13.95,2.89M20,2.89L18.56,5.1L20,7.3V7.31L18,10.4L16.25,9.5L17.67,7.3L16.25,5.1L18.25,2L20,2.89M2,22V14A2,2 0 0,1 4,12H20A2,2 0 0,1 22,14V22H20V20H4V22H2M6,14A1,1 0 0,0 5,15V17A1,1 0 0,0 6,18A1,1 0 0,0 7,17V15A1,1 0 0,0 6,14M10,14A1,1 0 0,0 9,15V17A1,1 0 0,0 10,18A1,1 0 0,0 11,17V15A1,1 0 0,0 10,14M14,14A1,1 0 0,0 13,15V17A1,1 0 0,0 14,18A1,1 0 0,0 15,17V15A1,1 0 0,0 14,14M18,14A1,1 0 0,0 17,15V17A1,1 0 0,0 18,18A1,1 0 0,0 19,17V15A1,1 0 0,0 18,14Z";var F2="M20.2,5.9L21,5.1C19.6,3.7 17.8,3 16,3C14.2,3 12.4,3.7 11,5.1L11.8,5.9C13,4.8 14.5,4.2 16,4.2C17.5,4.2 19,4.8 20.2,5.9M19.3,6.7C18.4,5.8 17.2,5.3 16,5.3C14.8,5.3 13.6,5.8 12.7,6.7L13.5,7.5C14.2,6.8 15.1,6.5 16,6.5C16.9,6.5 17.8,6.8 18.5,7.5L19.3,6.7M19,13H17V9H15V13H5A2,2 0 0,0 3,15V19A2,2 0 0,0 5,21H19A2,2 0 0,0 21,19V15A2,2 0 0,0 19,13M8,18H6V16H8V18M11.5,18H9.5V16H11.5V18M15,18H13V16H15V18Z";var _2="M21,11C21,16.55 17.16,21.74 12,23C6.84,21.74 3,16.55 3,11V5L12,1L21,5V11M12,21C15.75,20 19,15.54 19,11.22V6.3L12,3.18L5,6.3V11.22C5,15.54 8.25,20 12,21M10,17L6,13L7.41,11.59L10,14.17L16.59,7.58L18,9";var D2="M21,17H3V5H21M21,3H3A2,2 0 0,0 1,5V17A2,2 0 0,0 3,19H8V21H16V19H21A2,2 0 0,0 23,17V5A2,2 0 0,0 21,3Z";var K1="M21 13.35C20.36 13.13 19.7 13 19 13C19 9.13 15.87 6 12 6S5 9.13 5 13 8.13 20 12 20C12.37 20 12.72 19.96 13.08 19.91C13.18 20.6 13.4 21.25 13.71 21.83C13.16 21.94 12.59 22 12 22C7.03 22 3 17.97 3 13S7.03 4 12 4C14.12 4 16.07 4.74 17.62 6L19.04 4.56C19.55 5 20 5.46 20.45 5.97L19.03 7.39C20.26 8.93 21 10.88 21 13C21 13.12 21 13.23 21 13.35M11 14H13V8H11V14M15 1H9V3H15V1M19.63 16.5V21.5H21.5V16.5H19.63M16.5 21.5H18.38V16.5H16.5V21.5Z";var K="M6,2H18V8H18V8L14,12L18,16V16H18V22H6V16H6V16L10,12L6,8V8H6V2M16,16.5L12,12.5L8,16.5V20H16V16.5M12,11.5L16,7.5V4H8V7.5L12,11.5M10,6H14V6.75L12,8.75L10,6.75V6Z";var E2="M6,2H18A2,2 0 0,1 20,4V20A2,2 0 0,1 18,22H6A2,2 0 0,1 4,20V4A2,2 0 0,1 6,2M7,4A1,1 0 0,0 6,5A1,1 0 0,0 7,6A1,1 0 0,0 8,5A1,1 0 0,0 7,4M10,4A1,1 0 0,0 9,5A1,1 0 0,0 10,6A1,1 0 0,0 11,5A1,1 0 0,0 10,4M12,8A6,6 0 0,0 6,14A6,6 0 0,0 12,20A6,6 0 0,0 18,14A6,6 0 0,0 12,8M8.11,10.5H10C9.76,11.88 10,12.67 10.58,13.29C11.68,14.36 12.16,15.71 11.89,17.5H10C10.24,16.12 10,15.33 9.42,14.71C8.32,13.64 7.85,12.29 8.11,10.5M12.11,10.5H14C13.76,11.88 14,12.67 14.58,13.29C15.68,14.36 16.16,15.71 15.89,17.5H14C14.24,16.12 14,15.33 13.42,14.71C12.32,13.64 11.85,12.29 12.11,10.5Z";var S1="M14.83,11.17C16.39,12.73 16.39,15.27 14.83,16.83C13.27,18.39 10.73,18.39 9.17,16.83L14.83,11.17M6,2H18A2,2 0 0,1 20,4V20A2,2 0 0,1 18,22H6A2,2 0 0,1 4,20V4A2,2 0 0,1 6,2M7,4A1,1 0 0,0 6,5A1,1 0 0,0 7,6A1,1 0 0,0 8,5A1,1 0 0,0 7,4M10,4A1,1 0 0,0 9,5A1,1 0 0,0 10,6A1,1 0 0,0 11,5A1,1 0 0,0 10,4M12,8A6,6 0 0,0 6,14A6,6 0 0,0 12,20A6,6 0 0,0 18,14A6,6 0 0,0 12,8Z";var c1=globalThis,h1=c1.ShadowRoot&&(c1.ShadyCSS===void 0||c1.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,Y1=Symbol(),$2=new WeakMap,t1=class{constructor(C,H,V){if(this._$cssResult$=!0,V!==Y1)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=C,this.t=H}get styleSheet(){let C=this.o,H=this.t;if(h1&&C===void 0){let V=H!==void 0&&H.length===1;V&&(C=$2.get(H)),C===void 0&&((this.o=C=new CSSStyleSheet).replaceSync(this.cssText),V&&$2.set(H,C))}return C}toString(){return this.cssText}},W2=M=>new t1(typeof M=="string"?M:M+"",void 0,Y1),x=(M,...C)=>{let H=M.length===1?M[0]:C.reduce((V,L,e)=>V+(r=>{if(r._$cssResult$===!0)return r.cssText;if(typeof r=="number")return r;throw Error("Value passed to 'css' function must be a 'css' function result: "+r+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(L)+M[e+1],M[0]);return new t1(H,M,Y1)},N2=(M,C)=>{if(h1)M.adoptedStyleSheets=C.map(H=>H instanceof CSSStyleSheet?H:H.styleSheet);else for(let H of C){let V=document.createElement("style"),L=c1.litNonce;L!==void 0&&V.setAttribute("nonce",L),V.textContent=H.cssText,M.appendChild(V)}},X1=h1?M=>M:M=>M instanceof CSSStyleSheet?(C=>{let H="";for(let V of C.cssRules)H+=V.cssText;return W2(H)})(M):M;var{is:T5,defineProperty:R5,getOwnPropertyDescriptor:F5,getOwnPropertyNames:_5,getOwnPropertySymbols:D5,getPrototypeOf:E5}=Object,g1=globalThis,I2=g1.trustedTypes,$5=I2?I2.emptyScript:"",W5=g1.reactiveElementPolyfillSupport,i1=(M,C)=>M,o1={toAttribute(M,C){switch(C){case Boolean:M=M?$5:null;break;case Object:case Array:M=M==null?M:JSON.stringify(M)}return M},fromAttribute(M,C){let H=M;switch(C){case Boolean:H=M!==null;break;case Number:H=M===null?null:Number(M);break;case Object:case Array:try{H=JSON.parse(M)}catch{H=null}}return H}},O1=(M,C)=>!T5(M,C),U2={attribute:!0,type:String,converter:o1,reflect:!1,useDefault:!1,hasChanged:O1};Symbol.metadata??=Symbol("metadata"),g1.litPropertyMetadata??=new WeakMap;var b=class extends HTMLElement{static addInitializer(C){this._$Ei(),(this.l??=[]).push(C)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(C,H=U2){if(H.state&&(H.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(C)&&((H=Object.create(H)).wrapped=!0),this.elementProperties.set(C,H),!H.noAccessor){let V=Symbol(),L=this.getPropertyDescriptor(C,V,H);L!==void 0&&R5(this.prototype,C,L)}}static getPropertyDescriptor(C,H,V){let{get:L,set:e}=F5(this.prototype,C)??{get(){return this[H]},set(r){this[H]=r}};return{get:L,set(r){let t=L?.call(this);e?.call(this,r),this.requestUpdate(C,t,V)},configurable:!0,enumerable:!0}}static getPropertyOptions(C){return this.elementProperties.get(C)??U2}static _$Ei(){if(this.hasOwnProperty(i1("elementProperties")))return;let C=E5(this);C.finalize(),C.l!==void 0&&(this.l=[...C.l]),this.elementProperties=new Map(C.elementProperties)}static finalize(){if(this.hasOwnProperty(i1("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(i1("properties"))){let H=this.properties,V=[..._5(H),...D5(H)];for(let L of V)this.createProperty(L,H[L])}let C=this[Symbol.metadata];if(C!==null){let H=litPropertyMetadata.get(C);if(H!==void 0)for(let[V,L]of H)this.elementProperties.set(V,L)}this._$Eh=new Map;for(let[H,V]of this.elementProperties){let L=this._$Eu(H,V);L!==void 0&&this._$Eh.set(L,H)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(C){let H=[];if(Array.isArray(C)){let V=new Set(C.flat(1/0).reverse());for(let L of V)H.unshift(X1(L))}else C!==void 0&&H.push(X1(C));return H}static _$Eu(C,H){let V=H.attribute;return V===!1?void 0:typeof V=="string"?V:typeof C=="string"?C.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(C=>this.enableUpdating=C),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(C=>C(this))}addController(C){(this._$EO??=new Set).add(C),this.renderRoot!==void 0&&this.isConnected&&C.hostConnected?.()}removeController(C){this._$EO?.delete(C)}_$E_(){let C=new Map,H=this.constructor.elementProperties;for(let V of H.keys())this.hasOwnProperty(V)&&(C.set(V,this[V]),delete this[V]);C.size>0&&(this._$Ep=C)}createRenderRoot(){let C=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return N2(C,this.constructor.elementStyles),C}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(C=>C.hostConnected?.())}enableUpdating(C){}disconnectedCallback(){this._$EO?.forEach(C=>C.hostDisconnected?.())}attributeChangedCallback(C,H,V){this._$AK(C,V)}_$ET(C,H){let V=this.constructor.elementProperties.get(C),L=this.constructor._$Eu(C,V);if(L!==void 0&&V.reflect===!0){let e=(V.converter?.toAttribute!==void 0?V.converter:o1).toAttribute(H,V.type);this._$Em=C,e==null?this.removeAttribute(L):this.setAttribute(L,e),this._$Em=null}}_$AK(C,H){let V=this.constructor,L=V._$Eh.get(C);if(L!==void 0&&this._$Em!==L){let e=V.getPropertyOptions(L),r=typeof e.converter=="function"?{fromAttribute:e.converter}:e.converter?.fromAttribute!==void 0?e.converter:o1;this._$Em=L;let t=r.fromAttribute(H,e.type);this[L]=t??this._$Ej?.get(L)??t,this._$Em=null}}requestUpdate(C,H,V,L=!1,e){if(C!==void 0){let r=this.constructor;if(L===!1&&(e=this[C]),V??=r.getPropertyOptions(C),!((V.hasChanged??O1)(e,H)||V.useDefault&&V.reflect&&e===this._$Ej?.get(C)&&!this.hasAttribute(r._$Eu(C,V))))return;this.C(C,H,V)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(C,H,{useDefault:V,reflect:L,wrapped:e},r){V&&!(this._$Ej??=new Map).has(C)&&(this._$Ej.set(C,r??H??this[C]),e!==!0||r!==void 0)||(this._$AL.has(C)||(this.hasUpdated||V||(H=void 0),this._$AL.set(C,H)),L===!0&&this._$Em!==C&&(this._$Eq??=new Set).add(C))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(H){Promise.reject(H)}let C=this.scheduleUpdate();return C!=null&&await C,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[L,e]of this._$Ep)this[L]=e;this._$Ep=void 0}let V=this.constructor.elementProperties;if(V.size>0)for(let[L,e]of V){let{wrapped:r}=e,t=this[L];r!==!0||this._$AL.has(L)||t===void 0||this.C(L,void 0,e,t)}}let C=!1,H=this._$AL;try{C=this.shouldUpdate(H),C?(this.willUpdate(H),this._$EO?.forEach(V=>V.hostUpdate?.()),this.update(H)):this._$EM()}catch(V){throw C=!1,this._$EM(),V}C&&this._$AE(H)}willUpdate(C){}_$AE(C){this._$EO?.forEach(H=>H.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(C)),this.updated(C)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(C){return!0}update(C){this._$Eq&&=this._$Eq.forEach(H=>this._$ET(H,this[H])),this._$EM()}updated(C){}firstUpdated(C){}};b.elementStyles=[],b.shadowRootOptions={mode:"open"},b[i1("elementProperties")]=new Map,b[i1("finalized")]=new Map,W5?.({ReactiveElement:b}),(g1.reactiveElementVersions??=[]).push("2.1.2");var C2=globalThis,G2=M=>M,f1=C2.trustedTypes,z2=f1?f1.createPolicy("lit-html",{createHTML:M=>M}):void 0,H2="$lit$",w=`lit$${Math.random().toFixed(9).slice(2)}$`,V2="?"+w,N5=`<${V2}>`,W=document,A1=()=>W.createComment(""),d1=M=>M===null||typeof M!="object"&&typeof M!="function",L2=Array.isArray,X2=M=>L2(M)||typeof M?.[Symbol.iterator]=="function",J1=`[ 	
\f\r]`,a1=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,Q2=/-->/g,j2=/>/g,E=RegExp(`>|${J1}(?:([^\\s"'>=/]+)(${J1}*=${J1}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),q2=/'/g,K2=/"/g,J2=/^(?:script|style|textarea|title)$/i,M2=M=>(C,...H)=>({_$litType$:M,strings:C,values:H}),o=M2(1),e2=M2(2),m3=M2(3),c=Symbol.for("lit-noChange"),d=Symbol.for("lit-nothing"),Y2=new WeakMap,$=W.createTreeWalker(W,129);function C5(M,C){if(!L2(M)||!M.hasOwnProperty("raw"))throw Error("invalid template strings array");return z2!==void 0?z2.createHTML(C):C}var H5=(M,C)=>{let H=M.length-1,V=[],L,e=C===2?"<svg>":C===3?"<math>":"",r=a1;for(let t=0;t<H;t++){let i=M[t],a,A,n=-1,p=0;for(;p<i.length&&(r.lastIndex=p,A=r.exec(i),A!==null);)p=r.lastIndex,r===a1?A[1]==="!--"?r=Q2:A[1]!==void 0?r=j2:A[2]!==void 0?(J2.test(A[2])&&(L=RegExp("</"+A[2],"g")),r=E):A[3]!==void 0&&(r=E):r===E?A[0]===">"?(r=L??a1,n=-1):A[1]===void 0?n=-2:(n=r.lastIndex-A[2].length,a=A[1],r=A[3]===void 0?E:A[3]==='"'?K2:q2):r===K2||r===q2?r=E:r===Q2||r===j2?r=a1:(r=E,L=void 0);let v=r===E&&M[t+1].startsWith("/>")?" ":"";e+=r===a1?i+N5:n>=0?(V.push(a),i.slice(0,n)+H2+i.slice(n)+w+v):i+w+(n===-2?t:v)}return[C5(M,e+(M[H]||"<?>")+(C===2?"</svg>":C===3?"</math>":"")),V]},n1=class M{constructor({strings:C,_$litType$:H},V){let L;this.parts=[];let e=0,r=0,t=C.length-1,i=this.parts,[a,A]=H5(C,H);if(this.el=M.createElement(a,V),$.currentNode=this.el.content,H===2||H===3){let n=this.el.content.firstChild;n.replaceWith(...n.childNodes)}for(;(L=$.nextNode())!==null&&i.length<t;){if(L.nodeType===1){if(L.hasAttributes())for(let n of L.getAttributeNames())if(n.endsWith(H2)){let p=A[r++],v=L.getAttribute(n).split(w),s=/([.?@])?(.*)/.exec(p);i.push({type:1,index:e,name:s[2],strings:v,ctor:s[1]==="."?y1:s[1]==="?"?b1:s[1]==="@"?w1:I}),L.removeAttribute(n)}else n.startsWith(w)&&(i.push({type:6,index:e}),L.removeAttribute(n));if(J2.test(L.tagName)){let n=L.textContent.split(w),p=n.length-1;if(p>0){L.textContent=f1?f1.emptyScript:"";for(let v=0;v<p;v++)L.append(n[v],A1()),$.nextNode(),i.push({type:2,index:++e});L.append(n[p],A1())}}}else if(L.nodeType===8)if(L.data===V2)i.push({type:2,index:e});else{let n=-1;for(;(n=L.data.indexOf(w,n+1))!==-1;)i.push({type:7,index:e}),n+=w.length-1}e++}}static createElement(C,H){let V=W.createElement("template");return V.innerHTML=C,V}};function N(M,C,H=M,V){if(C===c)return C;let L=V!==void 0?H._$Co?.[V]:H._$Cl,e=d1(C)?void 0:C._$litDirective$;return L?.constructor!==e&&(L?._$AO?.(!1),e===void 0?L=void 0:(L=new e(M),L._$AT(M,H,V)),V!==void 0?(H._$Co??=[])[V]=L:H._$Cl=L),L!==void 0&&(C=N(M,L._$AS(M,C.values),L,V)),C}var k1=class{constructor(C,H){this._$AV=[],this._$AN=void 0,this._$AD=C,this._$AM=H}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(C){let{el:{content:H},parts:V}=this._$AD,L=(C?.creationScope??W).importNode(H,!0);$.currentNode=L;let e=$.nextNode(),r=0,t=0,i=V[0];for(;i!==void 0;){if(r===i.index){let a;i.type===2?a=new Y(e,e.nextSibling,this,C):i.type===1?a=new i.ctor(e,i.name,i.strings,this,C):i.type===6&&(a=new P1(e,this,C)),this._$AV.push(a),i=V[++t]}r!==i?.index&&(e=$.nextNode(),r++)}return $.currentNode=W,L}p(C){let H=0;for(let V of this._$AV)V!==void 0&&(V.strings!==void 0?(V._$AI(C,V,H),H+=V.strings.length-2):V._$AI(C[H])),H++}},Y=class M{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(C,H,V,L){this.type=2,this._$AH=d,this._$AN=void 0,this._$AA=C,this._$AB=H,this._$AM=V,this.options=L,this._$Cv=L?.isConnected??!0}get parentNode(){let C=this._$AA.parentNode,H=this._$AM;return H!==void 0&&C?.nodeType===11&&(C=H.parentNode),C}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(C,H=this){C=N(this,C,H),d1(C)?C===d||C==null||C===""?(this._$AH!==d&&this._$AR(),this._$AH=d):C!==this._$AH&&C!==c&&this._(C):C._$litType$!==void 0?this.$(C):C.nodeType!==void 0?this.T(C):X2(C)?this.k(C):this._(C)}O(C){return this._$AA.parentNode.insertBefore(C,this._$AB)}T(C){this._$AH!==C&&(this._$AR(),this._$AH=this.O(C))}_(C){this._$AH!==d&&d1(this._$AH)?this._$AA.nextSibling.data=C:this.T(W.createTextNode(C)),this._$AH=C}$(C){let{values:H,_$litType$:V}=C,L=typeof V=="number"?this._$AC(C):(V.el===void 0&&(V.el=n1.createElement(C5(V.h,V.h[0]),this.options)),V);if(this._$AH?._$AD===L)this._$AH.p(H);else{let e=new k1(L,this),r=e.u(this.options);e.p(H),this.T(r),this._$AH=e}}_$AC(C){let H=Y2.get(C.strings);return H===void 0&&Y2.set(C.strings,H=new n1(C)),H}k(C){L2(this._$AH)||(this._$AH=[],this._$AR());let H=this._$AH,V,L=0;for(let e of C)L===H.length?H.push(V=new M(this.O(A1()),this.O(A1()),this,this.options)):V=H[L],V._$AI(e),L++;L<H.length&&(this._$AR(V&&V._$AB.nextSibling,L),H.length=L)}_$AR(C=this._$AA.nextSibling,H){for(this._$AP?.(!1,!0,H);C!==this._$AB;){let V=G2(C).nextSibling;G2(C).remove(),C=V}}setConnected(C){this._$AM===void 0&&(this._$Cv=C,this._$AP?.(C))}},I=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(C,H,V,L,e){this.type=1,this._$AH=d,this._$AN=void 0,this.element=C,this.name=H,this._$AM=L,this.options=e,V.length>2||V[0]!==""||V[1]!==""?(this._$AH=Array(V.length-1).fill(new String),this.strings=V):this._$AH=d}_$AI(C,H=this,V,L){let e=this.strings,r=!1;if(e===void 0)C=N(this,C,H,0),r=!d1(C)||C!==this._$AH&&C!==c,r&&(this._$AH=C);else{let t=C,i,a;for(C=e[0],i=0;i<e.length-1;i++)a=N(this,t[V+i],H,i),a===c&&(a=this._$AH[i]),r||=!d1(a)||a!==this._$AH[i],a===d?C=d:C!==d&&(C+=(a??"")+e[i+1]),this._$AH[i]=a}r&&!L&&this.j(C)}j(C){C===d?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,C??"")}},y1=class extends I{constructor(){super(...arguments),this.type=3}j(C){this.element[this.name]=C===d?void 0:C}},b1=class extends I{constructor(){super(...arguments),this.type=4}j(C){this.element.toggleAttribute(this.name,!!C&&C!==d)}},w1=class extends I{constructor(C,H,V,L,e){super(C,H,V,L,e),this.type=5}_$AI(C,H=this){if((C=N(this,C,H,0)??d)===c)return;let V=this._$AH,L=C===d&&V!==d||C.capture!==V.capture||C.once!==V.once||C.passive!==V.passive,e=C!==d&&(V===d||L);L&&this.element.removeEventListener(this.name,this,V),e&&this.element.addEventListener(this.name,this,C),this._$AH=C}handleEvent(C){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,C):this._$AH.handleEvent(C)}},P1=class{constructor(C,H,V){this.element=C,this.type=6,this._$AN=void 0,this._$AM=H,this.options=V}get _$AU(){return this._$AM._$AU}_$AI(C){N(this,C)}},V5={M:H2,P:w,A:V2,C:1,L:H5,R:k1,D:X2,V:N,I:Y,H:I,N:b1,U:w1,B:y1,F:P1},I5=C2.litHtmlPolyfillSupport;I5?.(n1,Y),(C2.litHtmlVersions??=[]).push("3.3.3");var L5=(M,C,H)=>{let V=H?.renderBefore??C,L=V._$litPart$;if(L===void 0){let e=H?.renderBefore??null;V._$litPart$=L=new Y(C.insertBefore(A1(),e),e,void 0,H??{})}return L._$AI(M),L};var r2=globalThis,P=class extends b{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let C=super.createRenderRoot();return this.renderOptions.renderBefore??=C.firstChild,C}update(C){let H=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(C),this._$Do=L5(H,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return c}};P._$litElement$=!0,P.finalized=!0,r2.litElementHydrateSupport?.({LitElement:P});var U5=r2.litElementPolyfillSupport;U5?.({LitElement:P});(r2.litElementVersions??=[]).push("4.2.2");var U={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},M5=M=>(...C)=>({_$litDirective$:M,values:C}),B1=class{constructor(C){}get _$AU(){return this._$AM._$AU}_$AT(C,H,V){this._$Ct=C,this._$AM=H,this._$Ci=V}_$AS(C,H){return this.update(C,H)}update(C,H){return this.render(...H)}};var{I:b3}=V5;var e5=M=>M.strings===void 0;var G5={},r5=(M,C=G5)=>M._$AH=C;var p1=M5(class extends B1{constructor(M){if(super(M),M.type!==U.PROPERTY&&M.type!==U.ATTRIBUTE&&M.type!==U.BOOLEAN_ATTRIBUTE)throw Error("The `live` directive is not allowed on child or event bindings");if(!e5(M))throw Error("`live` bindings can only contain a single expression")}render(M){return M}update(M,[C]){if(C===c||C===d)return C;let H=M.element,V=M.name;if(M.type===U.PROPERTY){if(C===H[V])return c}else if(M.type===U.BOOLEAN_ATTRIBUTE){if(!!C===H.hasAttribute(V))return c}else if(M.type===U.ATTRIBUTE&&H.getAttribute(V)===C+"")return c;return r5(M),C}});var B=class{constructor(C){this.host=C}render(C){let H=C.columns*C.rows-1,V=Math.min(this.index??C.first,H),{title:L,lines:e}=C.describe(V),r=e.filter(i=>i!==!1),t=i=>this.point(i,C);return o`
      <div
        class="cursor"
        role="slider"
        tabindex="0"
        aria-label=${C.label}
        aria-valuemin="0"
        aria-valuemax=${H}
        aria-valuenow=${V}
        aria-valuetext=${[L,...r.map(i=>i.join(" "))].join(", ")}
        @pointerdown=${t}
        @pointermove=${t}
        @pointerleave=${i=>i.pointerType==="mouse"&&this.move(void 0)}
        @pointercancel=${()=>this.move(void 0)}
        @focus=${()=>this.move(this.index??C.first)}
        @blur=${()=>this.move(void 0)}
        @keydown=${i=>this.press(i,C,V)}
      >
        ${this.index===void 0?d:this.renderReadout(C,V,L,r)}
      </div>
    `}renderReadout({columns:C,rows:H},V,L,e){let[r,t]=[100/C,100/H],[i,a]=[V%C*r,Math.floor(V/C)*t],A=i<50?"right:0":"left:0";return o`
      <div class=${H>1?"ring":"rule"} style="left:${i}%;top:${a}%;width:${r}%;height:${t}%"></div>
      <div class="readout" style="${A};${a<50&&H>1?"bottom:0":"top:0"}">
        <strong>${L}</strong>
        ${e.map(([n,p])=>o`<div><span>${n}</span><span>${p}</span></div>`)}
      </div>
    `}point(C,{columns:H,rows:V}){let L=C.currentTarget.getBoundingClientRect(),e=(t,i)=>Math.max(0,Math.min(i-1,Math.floor(t*i))),r=e((C.clientY-L.top)/L.height,V);this.move(r*H+e((C.clientX-L.left)/L.width,H))}press(C,{columns:H,rows:V},L){let e=H*V-1,r=V>1?-H:1,i={ArrowLeft:-1,ArrowRight:1,ArrowUp:r,ArrowDown:-r,PageUp:4,PageDown:-4,Home:-L,End:e-L}[C.key];C.key==="Escape"&&this.move(void 0),i!==void 0&&(C.preventDefault(),this.move(L+i<0||L+i>e?L:L+i))}move(C){C!==this.index&&(this.index=C,this.host.requestUpdate())}};function G(M,C){return H=>(H-M)/(C-M)*100}function T1(M,C){let[H,V]=[Math.min(0,...M),Math.max(0,...M)],L=10**Math.floor(Math.log10(Math.max(C,(V-H)/3))),e=i=>Math.ceil(V/i)-Math.floor(H/i),r=[1,2,5,10,20].map(i=>i*L).find(i=>e(i)<=3)??L,t=Math.ceil(V/r)||+(H===0);return Array.from({length:Math.max(e(r),1)+1},(i,a)=>(t-a)*r)}function z(M){return M.map(([C,H],V)=>`${V?"L":"M"}${C.toFixed(2)} ${H.toFixed(2)}`).join("")}function X(M,C){let[H,V]=[M[0],M.at(-1)];return H&&V?`${z([[H[0],C],...M,[V[0],C]])}Z`:""}function m1(M,C,H){let[V,L]=[Math.max(0,M(C)),Math.min(100,M(H))];return L>V?`left:${V}%;width:${L-V}%`:"display:none"}function R1(M,C){return{labels:o`<div class="levels" aria-hidden="true">${M.map(H=>o`<span>${C(H)}</span>`)}</div>`,grid:o`<div class="grid">${M.map(()=>o`<i></i>`)}</div>`}}function F1(M,C,H){let V=G(C,H),L=[],e=C+(60-M.wallClock(C).minute)%60*60;for(let r=e;r<H-900;r+=3600){let{hour:t,weekday:i}=M.wallClock(r);if(t%6||V(r)<2||V(r)>94)continue;let a=t?t%12&&H-C>32*3600?"minor":"":"day";L.push(o`<span class=${a} style="left:${V(r)}%">${t?M.hour(t):M.weekday(i,"short")}</span>`)}return o`<div class="times" aria-hidden="true">${L}</div>`}function _1(M){let C=M.filter(H=>H!==!1);return o`<ul class="legend" aria-hidden="true">${C.map(([H,V])=>o`<li><i class=${H}></i>${V}</li>`)}</ul>`}var z5=70,t5=x`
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
`;function Q5(M,C,H){let V=[];return M.forEach(([L,e,r],t)=>{M[t-1]?.[1]!==L&&V.push([]),V.at(-1)?.push([Math.max(0,C(L)),H(r)],[Math.min(100,C(e)),H(r)])}),V}function j5({run:M,curve:C},H){if(!M)return"";let[V,L]=[(M.end-M.start)/C.length,Math.max(1,...C)],e=C.flatMap((r,t)=>[t,t+1].map(i=>[H(M.start+i*V),100-r/L*z5]));return X(e,100)}function q5(M,C,H,V){let{run:L,curve:e}=M,r=C+900/2,t=M.prices.find(([a,A])=>a<=r&&r<A)?.[2],i=L?e[Math.floor((r-L.start)/(L.end-L.start)*e.length)]:void 0;return{title:H.capital(H.moment(C)),lines:[[V("price"),t===void 0?V("not_published"):H.money(t,M.currency)],i!==void 0&&[V("run"),H.watts(i)]]}}function i5(M,C,H,V){let{run:L,finish_by:e}=M,r=Math.min(M.slot_start,L?Math.floor(L.start/900)*900:Number.POSITIVE_INFINITY),t=Math.ceil(Math.max(r+86400,(L?.end??0)+3600,(e??0)+3600)/900)*900,i=M.prices.filter(([u,w5])=>u<t&&w5>r),a=T1(i.map(u=>u[2]),.01),[A,n]=[G(r,t),G(a[0]??1,a.at(-1)??0)],p=R1(a,u=>H.money(u,M.currency)),v=Q5(i,A,n),s=i.at(-1)?.[1]??r,l=L?A((L.start+L.end)/2):0,m=l<25?l*2:l>75?l*2-100:50;return o`
    <div class="chart">
      ${p.labels}
      <div class="plot" aria-hidden="true">
        ${p.grid}
        <div class="unknown" style=${m1(A,s,t)}></div>
        ${L?o`
              <div class="window" style=${m1(A,L.start,L.end)}></div>
              <span class="flag run" style="left:${l}%;transform:translateX(-${m}%)">${H.span(L.start,L.end)}</span>
            `:d}
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <path class="under" d=${v.map(u=>X(u,n(0))).join("")}></path>
          <path class="load" d=${j5(M,A)}></path>
          <path class="price" d=${v.map(z).join("")}></path>
        </svg>
        ${e?o`<div class="deadline" style="left:${A(e)}%"></div>`:d}
      </div>
      ${F1(H,r,t)}
      ${C.render({label:V("prices_chart"),columns:(t-r)/900,rows:1,first:L?Math.floor((L.start-r)/900):0,describe:u=>q5(M,r+u*900,H,V)})}
    </div>
    ${_1([["key-price",V("price")],!!L&&["key-load",V("run")],!!e&&["key-deadline",V("finish_by")],A(s)<97&&["unknown",V("not_published")]])}
  `}var J=x`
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
  .readout span:first-child { color: var(--secondary-text-color); }

  @media (forced-colors: active) {
    .plot > :not(.flag), .lane, .cells, .legend i { forced-color-adjust: none; }
  }
`;var C1=["power","use","cuts"],o5=x`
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
  .times span:first-child { transform: none; }
  .legend .ramp { gap: 2px; }
  .ramp span { margin: 0 3px; }
`;function a5(M,C,H,V,L){let e=V.firstWeekday,r=Array.from({length:7},(l,m)=>(e+m)%7),t=l=>(l+e*24)%168,i=M[C],a=Math.max({power:1,use:.05,cuts:1}[C],...i.filter(l=>l!==null)),A=L(M.scheduled?"planned_cut":"dry_cut"),n=(l,m=null)=>m===null?L("no_data"):l==="power"?V.watts(m):V.percent(m),p=new Set(C==="cuts"?M.planned:[]),v=V.wallClock(Date.now()/1e3),s=l=>{let m=i[l]??null,u=`${m===null?"blank":"shade"} ${p.has(l)?"planned":""}`;return o`<i class=${u} style="--strength:${(m??0)/a*100}%"></i>`};return o`
    <div class="chart ${C}">
      <div class="weekdays" aria-hidden="true">
        ${r.map(l=>o`<span class=${l===v.weekday?"today":""}>${V.weekday(l,"short")}</span>`)}
      </div>
      <div class="cells">${i.map((l,m)=>s(t(m)))}</div>
      <div class="times" aria-hidden="true">
        ${[0,6,12,18].map(l=>o`<span style="left:${l/24*100}%">${V.hour(l)}</span>`)}
      </div>
      ${H.render({label:L("week_chart"),columns:24,rows:7,first:r.indexOf(v.weekday)*24+v.hour,describe:l=>{let m=t(l);return{title:`${V.capital(V.weekday(Math.floor(m/24),"long"))} ${V.hour(m%24)}`,lines:[[L("power"),n("power",M.power[m])],[L("in_use"),n("use",M.use[m])],(C==="cuts"||!!M.cuts[m])&&[L("cut"),n("cuts",M.cuts[m])],M.planned.includes(m)&&[L("schedule"),A]]}}})}
    </div>
    <ul class="legend ${C}" aria-hidden="true">
      <li class="ramp">
        <span>${n(C,0)}</span>
        ${[0,25,50,75,100].map(l=>o`<i class="shade" style="--strength:${l}%"></i>`)}
        <span>${n(C,a)}</span>
      </li>
      ${p.size?o`<li><i class="planned"></i>${A}</li>`:""}
      ${i.includes(null)?o`<li><i class="blank"></i>${L("no_data")}</li>`:""}
    </ul>
  `}var A5=new WeakMap;function d5(M){let C=A5.get(M.entities);if(!C){C=new Map;for(let{entity_id:H,device_id:V,platform:L,translation_key:e}of Object.values(M.entities))L!=="plugsense"||!V||!e||C.set(V,Object.assign(C.get(V)??{},{[e]:H}));A5.set(M.entities,C)}return C}function H1(M,C){return d5(M).get(C??"")??{}}function Q(M,C){let H=M.devices[C??""];return H?.name_by_user??H?.name??void 0}function T(M,C){let{compare:H}=new Intl.Collator(M.locale.language,{numeric:!0});return[...d5(M)].filter(([,V])=>(V[C]??"")in M.states).map(([V])=>V).sort((V,L)=>H(Q(M,V)??"",Q(M,L)??""))}var n5={plug:"Steckdose",week:"Woche",best_time:"Beste Zeit",summary:"Zusammenfassung",about_plug:"Was ein Gerät gerade tut, sein letzter und sein nächster Tag, und sein Zeitplan.",about_week:"Eine typische Woche als Heatmap: Leistung, Nutzung und Abschaltungen.",about_best_time:"Wann Waschmaschine, Trockner oder Spülmaschine laufen sollten, und was das spart.",about_summary:"Für alle Steckdosen: was läuft, auffällt, Standby verschwendet oder gespart wurde.",about_dashboard:"Alle deine Steckdosen: was läuft, was auffällt und was Standby kostet.",device_id:"Steckdose",name:"Name",hide_chart:"Diagramm ausblenden",hide_schedule:"Zeitplan ausblenden",layer:"Heatmap für",weeks:"Wochen im Mittel",show:"Anzeigen",bad_choice:"„{key}“ muss einer dieser Werte sein: {choices}",absent_unchosen:"Bearbeite diese Karte und wähle eine Steckdose.",absent_loading:"Warten auf PlugSense …",absent_stopped:"PlugSense läuft hier nicht. Den Grund findest du in seinen Einstellungen und unter Reparaturen.",absent_removed:"Diese Steckdose ist nicht mehr in PlugSense. Wähle in der Karte eine andere oder entferne die Karte.",absent_forbidden:"Dein Konto darf diese Steckdose nicht sehen.",settings:"PlugSense-Einstellungen öffnen",unavailable:"Nicht verfügbar",unavailable_hint:"Die Steckdose sendet keine Messwerte. Prüfe Strom und Verbindung. Bis dahin beginnt keine Abschaltung.",learning:"Lernt",learned:"Lernt dieses Gerät noch kennen: {percent}",reading_history:"Lernt aus dem Verlauf dieser Steckdose …",no_slots:"Das Diagramm beginnt nach der ersten Viertelstunde mit Messwerten.",no_data:"Keine Daten",left:"noch {duration}",held_until:"Wartet bis {time}",since:"seit {time}",last_used:"zuletzt genutzt {time}",extra:"{energy} zusätzlich",days_chart:"Die letzten und die nächsten 24 Stunden",now:"Jetzt",power:"Leistung",smoothed:"Leistung, geglättet",forecast:"Prognose",likely:"Wahrscheinlich",use:"Nutzung",in_use:"In Benutzung",chance:"Nutzungschance",cut:"Abschaltung",planned_cut:"Geplante Abschaltung",dry_cut:"Wäre aus",schedule:"Zeitplan",schedule_title:"Standby abschalten",schedule_of:"Standby von {name} abschalten",dry_run:"Probelauf: nichts wird geschaltet",dry_run_for:"Nur Probelauf, bisher {days}",next_cut:"nächste Abschaltung {time}",back_on:"wieder an {time}",kept_on_until:"Bleibt an bis {time}",resume_schedule:"Zurück zum Zeitplan",saved:"Gespart",would_save:"Hätte gespart",worth:"Wert",worth_about:"Wert etwa",blocked:"Nutzung blockiert",of:"{some} von {all}",see_repairs:"Siehe Einstellungen, Reparaturen",ask_title:"Standby von {name} abschalten?",ask_text:"PlugSense schaltet diese Steckdose aus, solange es keine Nutzung erwartet, und vor der nächsten wieder ein.",ask_pairing:"Es schaltet „{switch}“ und liest die Leistung von „{meter}“. Beide müssen allein zu diesem Gerät gehören.",ask_network:"Tu das nicht, wenn sie dein Netzwerk oder Home Assistant selbst versorgt: Sie ließe sich nicht wieder einschalten.",ask_computer:"Dies kann ein Computer oder Drucker sein. Ein schlafender Computer verliert ungespeicherte Arbeit, und ein Tintendrucker verbraucht nach jeder Abschaltung Tinte zum Reinigen.",turn_on:"Einschalten",typical_week:"Typische Woche",from:"Daten für {period}",week_chart:"Jede Stunde einer typischen Woche",cuts:"Abschaltungen",no_cuts:"PlugSense hat diese Steckdose in dieser Zeit nicht abgeschaltet.",run_best:"Bester Start",run_cheapest:"Günstigster Start",run_held:"Läuft weiter",run_now:"Warten würde kaum etwas sparen",prices_chart:"Preise der nächsten Stunden",price:"Preis pro kWh",run:"Lauf",not_published:"Noch nicht bekannt",cost_now:"Kosten jetzt",cost_then:"Kosten dann",saving:"Ersparnis",finish_by:"Fertig bis",any_time:"Egal wann",arm:"Lauf vormerken",arm_first:"Die Maschine läuft gerade. Merke den nächsten Lauf vor, bevor du ihn startest.",cancel:"Abbrechen",cancel_hold:"Nicht mehr warten",armed_armed:"PlugSense unterbricht den Strom in der ersten Minute und gibt ihn zur günstigsten Zeit wieder frei.",armed_holding:"Du erfährst es, falls die Maschine nicht von selbst weiterläuft.",armed_resuming:"Der Strom ist wieder da. PlugSense prüft, ob die Maschine weiterläuft.",cheapest_at:"Am günstigsten abseits deiner Gewohnheiten, auch für einen vorgemerkten Lauf: {time}.",not_due:"Nach deinen Gewohnheiten steht noch kein Lauf an.",typical_curve:"Berechnet wie eine typische Maschine, bis ein ganzer Lauf gesehen wurde.",no_run_seen:"Empfehlungen gibt es, sobald ein ganzer Lauf gesehen wurde.",no_start_fits:"Kein Start passt zu den bekannten Preisen, den Ruhezeiten und der Fertig-bis-Zeit.",not_shiftable:"Empfehlungen gibt es für Waschmaschinen, Trockner und Spülmaschinen. Für andere Geräte schaltest du sie in den Einstellungen der Steckdose ein.",no_tariff:"Wähle deinen Tarif in den Optionen von PlugSense, um zu sehen, wann ein Lauf am günstigsten ist.",no_prices:"Deine Preisquelle hat keine Preise für die nächsten Stunden. Sobald sie da sind, gibt es wieder Empfehlungen.",overview:"Übersicht",plugs:"Steckdosen",no_plugs:"Es gibt noch keine Steckdosen. Füge sie unter Einstellungen, Geräte & Dienste zu PlugSense hinzu.",show_running:"Läuft gerade",show_attention:"Auffällig",show_standby:"Standby-Verluste",show_saved:"Ersparnis",none_running:"Nichts läuft",none_running_hint:"Geräte erscheinen hier, solange sie genutzt werden",none_attention:"Nichts zu melden",none_attention_hint:"Keine Auffälligkeit, alle Steckdosen erreichbar",none_standby:"Noch kein Standby gefunden",none_standby_hint:"Steckdosen erscheinen hier, sobald ihr Standby gelernt ist",none_saved:"Noch nichts gespart",none_saved_hint:"Ein Probelauf zeigt zuerst, was jeder Zeitplan sparen würde",plug_stopped:"PlugSense hat hier angehalten: siehe Reparaturen",standby_a_year:"Energie pro Jahr",cost_a_year:"Kosten pro Jahr",schedule_on:"Zeitplan ist an",a_year:"{amount} pro Jahr",more:"Und {count} weitere"};var t2={plug:"Plug",week:"Week",best_time:"Best time",summary:"Summary",about_plug:"What an appliance is doing, its last day and its next, and its schedule.",about_week:"A heatmap of a typical week: power, use and cuts.",about_best_time:"When to run a washer, dryer or dishwasher, and what that saves.",about_summary:"For all plugs: what is running, needs attention, wastes standby or has been saved.",about_dashboard:"All your plugs: what is running, what needs attention, and what standby costs.",device_id:"Plug",name:"Name",hide_chart:"Hide the chart",hide_schedule:"Hide the schedule",layer:"Heatmap of",weeks:"Weeks to average",show:"Show",bad_choice:'"{key}" must be one of: {choices}',absent_unchosen:"Edit this card and choose a plug.",absent_loading:"Waiting for PlugSense…",absent_stopped:"PlugSense is not running here. See its settings and Repairs for the reason.",absent_removed:"This plug is no longer in PlugSense. Edit the card to choose another, or remove it.",absent_forbidden:"Your account may not see this plug.",settings:"Open PlugSense's settings",unavailable:"Unavailable",unavailable_hint:"The plug sends no readings. Check its power and its connection. No cut begins until it is back.",learning:"Learning",learned:"Still learning this appliance: {percent}",reading_history:"Learning from this plug's history…",no_slots:"The chart begins after the first quarter of an hour of readings.",no_data:"No data",left:"{duration} left",held_until:"Held until {time}",since:"since {time}",last_used:"last used {time}",extra:"{energy} extra",days_chart:"The last 24 hours and the next 24",now:"Now",power:"Power",smoothed:"Power, smoothed",forecast:"Forecast",likely:"Likely",use:"Use",in_use:"In use",chance:"Chance of use",cut:"Cut",planned_cut:"Planned cut",dry_cut:"Would cut",schedule:"Schedule",schedule_title:"Cut standby",schedule_of:"Cut the standby of {name}",dry_run:"Dry run: nothing is switched",dry_run_for:"Dry run of {days}: nothing is switched",next_cut:"next cut {time}",back_on:"back on {time}",kept_on_until:"Kept on until {time}",resume_schedule:"Back to the schedule",saved:"Saved",would_save:"Would have saved",worth:"Worth",worth_about:"Worth about",blocked:"Uses blocked",of:"{some} of {all}",see_repairs:"See Settings, Repairs",ask_title:"Cut the standby of {name}?",ask_text:"PlugSense will switch this plug off while it expects no use, and on again ahead of the next.",ask_pairing:"It switches “{switch}” and reads the power from “{meter}”. Both must belong to this appliance alone.",ask_network:"Don't do this if the plug feeds your network or Home Assistant itself: it could not be switched back on.",ask_computer:"This may be a computer or a printer. A sleeping computer loses unsaved work, and an inkjet spends ink on cleaning after each cut.",turn_on:"Turn on",typical_week:"Typical week",from:"{period} of data",week_chart:"Each hour of a typical week",cuts:"Cuts",no_cuts:"PlugSense has not cut this plug in this time.",run_best:"Best start",run_cheapest:"Cheapest start",run_held:"Resumes",run_now:"Waiting would save next to nothing",prices_chart:"Prices for the coming hours",price:"Price per kWh",run:"Run",not_published:"Not yet known",cost_now:"Cost now",cost_then:"Cost then",saving:"Saving",finish_by:"Finish by",any_time:"Any time",arm:"Arm next run",arm_first:"It is running now. Arm it before you start the next run.",cancel:"Cancel",cancel_hold:"Cancel the wait",armed_armed:"PlugSense holds the power in its first minute, and gives it back at the cheapest time.",armed_holding:"You are told if the machine does not go on by itself.",armed_resuming:"The power is back. PlugSense is checking that the machine goes on.",cheapest_at:"Cheapest outside your habits, and for an armed run: {time}.",not_due:"By your habits, no run is due yet.",typical_curve:"Priced as a typical machine until a whole run has been seen.",no_run_seen:"Advice begins once a whole run has been seen.",no_start_fits:"No start fits the known prices, the quiet hours and the finish-by time.",not_shiftable:"Advice is for washers, dryers and dishwashers. For another appliance, turn it on in the plug's settings.",no_tariff:"Choose your tariff in PlugSense's options to see when a run is cheapest.",no_prices:"Your price source has no prices for the coming hours. Advice returns when it does.",overview:"Overview",plugs:"Plugs",no_plugs:"There are no plugs yet. Add them to PlugSense under Settings, Devices & services.",show_running:"Running now",show_attention:"Needs attention",show_standby:"Standby waste",show_saved:"Savings",none_running:"Nothing is running",none_running_hint:"Appliances show here while in use",none_attention:"Nothing to report",none_attention_hint:"No anomaly, and no plug out of reach",none_standby:"No standby found yet",none_standby_hint:"Plugs show here once their standby is learned",none_saved:"Nothing saved yet",none_saved_hint:"A dry run first shows what each schedule would save",plug_stopped:"PlugSense has stopped for this plug: see Repairs",standby_a_year:"Energy a year",cost_a_year:"Cost a year",schedule_on:"Schedule is on",a_year:"{amount} a year",more:"And {count} more"};var p5={plug:"Prise",week:"Semaine",best_time:"Meilleur moment",summary:"Résumé",about_plug:"Ce que fait un appareil, sa journée passée et à venir, et son planning.",about_week:"Une semaine type en carte de chaleur : puissance, utilisation et coupures.",about_best_time:"Quand lancer un lave-linge, un sèche-linge ou un lave-vaisselle, et l’économie réalisée.",about_summary:"Pour toutes les prises : ce qui tourne, est à vérifier, gaspille en veille ou a été économisé.",about_dashboard:"Toutes vos prises : ce qui tourne, ce qui est à vérifier et ce que coûte la veille.",device_id:"Prise",name:"Nom",hide_chart:"Masquer le graphique",hide_schedule:"Masquer le planning",layer:"Carte de chaleur",weeks:"Semaines dans la moyenne",show:"Afficher",bad_choice:"« {key} » doit être l’une de ces valeurs : {choices}",absent_unchosen:"Modifiez cette carte et choisissez une prise.",absent_loading:"En attente de PlugSense…",absent_stopped:"PlugSense ne fonctionne pas ici. La raison figure dans ses paramètres et dans les corrections.",absent_removed:"Cette prise n’est plus dans PlugSense. Modifiez la carte pour en choisir une autre, ou supprimez-la.",absent_forbidden:"Votre compte n’a pas accès à cette prise.",settings:"Ouvrir les paramètres de PlugSense",unavailable:"Indisponible",unavailable_hint:"La prise n’envoie aucune mesure. Vérifiez son alimentation et sa connexion. Aucune coupure ne commence d’ici là.",learning:"Apprentissage",learned:"Apprentissage de cet appareil : {percent}",reading_history:"Apprentissage à partir de l’historique de cette prise…",no_slots:"Le graphique commence après le premier quart d’heure de mesures.",no_data:"Aucune donnée",left:"encore {duration}",held_until:"En attente jusqu’à {time}",since:"depuis {time}",last_used:"dernier usage {time}",extra:"{energy} en plus",days_chart:"Les 24 dernières heures et les 24 prochaines",now:"Maintenant",power:"Puissance",smoothed:"Puissance lissée",forecast:"Prévision",likely:"Probable",use:"Usage",in_use:"Utilisé",chance:"Usage probable",cut:"Coupure",planned_cut:"Coupure prévue",dry_cut:"Serait coupé",schedule:"Planning",schedule_title:"Couper la veille",schedule_of:"Couper la veille de {name}",dry_run:"Simulation : rien n’est coupé",dry_run_for:"Simple simulation, sur {days}",next_cut:"prochaine coupure {time}",back_on:"retour {time}",kept_on_until:"Reste allumé jusqu’à {time}",resume_schedule:"Revenir au planning",saved:"Économisé",would_save:"Économie simulée",worth:"Valeur",worth_about:"Valeur estimée",blocked:"Usages bloqués",of:"{some} sur {all}",see_repairs:"Voir Paramètres, Corrections",ask_title:"Couper la veille de {name} ?",ask_text:"PlugSense éteindra cette prise tant qu’aucun usage n’est attendu, et la rallumera avant le suivant.",ask_pairing:"Il commande « {switch} » et lit la puissance de « {meter} ». Les deux doivent ne servir qu’à cet appareil.",ask_network:"Ne le faites pas si elle alimente votre réseau ou Home Assistant : elle ne pourrait pas être rallumée.",ask_computer:"Il peut s’agir d’un ordinateur ou d’une imprimante. Un ordinateur en veille perd le travail non enregistré, et une imprimante à jet d’encre se nettoie après chaque coupure.",turn_on:"Activer",typical_week:"Semaine type",from:"{period} de données",week_chart:"Chaque heure d’une semaine type",cuts:"Coupures",no_cuts:"PlugSense n’a pas coupé cette prise sur cette période.",run_best:"Meilleur démarrage",run_cheapest:"Démarrage le moins cher",run_held:"Reprise",run_now:"Attendre n’économiserait presque rien",prices_chart:"Prix des prochaines heures",price:"Prix du kWh",run:"Cycle",not_published:"Pas encore connu",cost_now:"Coût maintenant",cost_then:"Coût plus tard",saving:"Économie",finish_by:"Terminer avant",any_time:"Peu importe",arm:"Différer le cycle",arm_first:"La machine tourne. Différez le prochain cycle avant de le lancer.",cancel:"Annuler",cancel_hold:"Annuler l’attente",armed_armed:"PlugSense coupe le courant dans la première minute et le rétablit au moment le moins cher.",armed_holding:"Vous serez averti si la machine ne repart pas d’elle-même.",armed_resuming:"Le courant est rétabli. PlugSense vérifie que la machine repart.",cheapest_at:"Le moins cher hors de vos habitudes, et pour un cycle différé : {time}.",not_due:"D’après vos habitudes, aucun cycle n’est encore attendu.",typical_curve:"Calculé pour une machine type, tant qu’aucun cycle complet n’a été observé.",no_run_seen:"Les conseils commencent dès qu’un cycle complet a été observé.",no_start_fits:"Aucun démarrage ne convient aux prix connus, aux heures calmes et à l’heure de fin.",not_shiftable:"Les conseils concernent les lave-linge, sèche-linge et lave-vaisselle. Pour un autre appareil, activez-les dans les paramètres de la prise.",no_tariff:"Choisissez votre tarif dans les options de PlugSense pour voir quand un cycle coûte le moins.",no_prices:"Votre source de prix n’a rien pour les prochaines heures. Les conseils reviendront avec les prix.",overview:"Aperçu",plugs:"Prises",no_plugs:"Il n’y a pas encore de prise. Ajoutez-en à PlugSense dans Paramètres, Appareils et services.",show_running:"En marche",show_attention:"À vérifier",show_standby:"Gaspillage en veille",show_saved:"Économies",none_running:"Rien ne tourne",none_running_hint:"Les appareils utilisés s’affichent ici",none_attention:"Rien à signaler",none_attention_hint:"Aucune anomalie, toutes les prises répondent",none_standby:"Aucune veille détectée",none_standby_hint:"Les prises s’affichent ici une fois leur veille apprise",none_saved:"Aucune économie pour l’instant",none_saved_hint:"Une simulation montre d’abord ce que chaque planning économiserait",plug_stopped:"PlugSense s’est arrêté pour cette prise : voir les corrections",standby_a_year:"Énergie par an",cost_a_year:"Coût par an",schedule_on:"Planning activé",a_year:"{amount} par an",more:"Et {count} de plus"};var m5={plug:"Stekker",week:"Week",best_time:"Beste moment",summary:"Samenvatting",about_plug:"Wat een apparaat doet, de afgelopen en de komende dag, en het schema.",about_week:"Een heatmap van een gewone week: vermogen, gebruik en onderbrekingen.",about_best_time:"Wanneer je de wasmachine, droger of vaatwasser start, en wat dat bespaart.",about_summary:"Voor alle stekkers: wat aanstaat, aandacht vraagt, stand-by verspilt of is bespaard.",about_dashboard:"Al je stekkers: wat aanstaat, wat aandacht vraagt en wat stand-by kost.",device_id:"Stekker",name:"Naam",hide_chart:"Grafiek verbergen",hide_schedule:"Schema verbergen",layer:"Heatmap van",weeks:"Aantal weken in het gemiddelde",show:"Tonen",bad_choice:"‘{key}’ moet een van deze waarden zijn: {choices}",absent_unchosen:"Bewerk deze kaart en kies een stekker.",absent_loading:"Wachten op PlugSense…",absent_stopped:"PlugSense draait hier niet. De reden staat in de instellingen en bij Reparaties.",absent_removed:"Deze stekker staat niet meer in PlugSense. Kies een andere in de kaart, of verwijder de kaart.",absent_forbidden:"Je account mag deze stekker niet zien.",settings:"Instellingen van PlugSense openen",unavailable:"Niet beschikbaar",unavailable_hint:"De stekker stuurt geen metingen. Controleer de stroom en de verbinding. Tot dan begint er geen onderbreking.",learning:"Leert",learned:"Leert dit apparaat nog kennen: {percent}",reading_history:"Leert van de geschiedenis van deze stekker…",no_slots:"De grafiek begint na het eerste kwartier met metingen.",no_data:"Geen gegevens",left:"nog {duration}",held_until:"Wacht tot {time}",since:"sinds {time}",last_used:"laatst gebruikt {time}",extra:"{energy} extra",days_chart:"De afgelopen en de komende 24 uur",now:"Nu",power:"Vermogen",smoothed:"Vermogen, afgevlakt",forecast:"Verwacht",likely:"Waarschijnlijk",use:"Gebruik",in_use:"In gebruik",chance:"Kans op gebruik",cut:"Onderbreking",planned_cut:"Geplande onderbreking",dry_cut:"Zou uit zijn",schedule:"Schema",schedule_title:"Stand-by uitschakelen",schedule_of:"Stand-by van {name} uitschakelen",dry_run:"Proefdraai: er wordt niets geschakeld",dry_run_for:"Alleen proefdraai, al {days}",next_cut:"volgende onderbreking {time}",back_on:"weer aan {time}",kept_on_until:"Blijft aan tot {time}",resume_schedule:"Terug naar het schema",saved:"Bespaard",would_save:"Had bespaard",worth:"Waarde",worth_about:"Waarde ongeveer",blocked:"Gebruik geblokkeerd",of:"{some} van {all}",see_repairs:"Zie Instellingen, Reparaties",ask_title:"Stand-by van {name} uitschakelen?",ask_text:"PlugSense zet deze stekker uit zolang het geen gebruik verwacht, en op tijd weer aan.",ask_pairing:"Het schakelt ‘{switch}’ en leest het vermogen van ‘{meter}’. Beide moeten alleen bij dit apparaat horen.",ask_network:"Doe dit niet als de stekker je netwerk of Home Assistant zelf voedt: hij kan dan niet meer worden aangezet.",ask_computer:"Dit kan een computer of printer zijn. Een slapende computer verliest niet-opgeslagen werk, en een inkjetprinter verbruikt na elke onderbreking inkt om te reinigen.",turn_on:"Inschakelen",typical_week:"Gewone week",from:"{period} aan gegevens",week_chart:"Elk uur van een gewone week",cuts:"Onderbrekingen",no_cuts:"PlugSense heeft deze stekker in deze periode niet uitgezet.",run_best:"Beste start",run_cheapest:"Goedkoopste start",run_held:"Gaat verder",run_now:"Wachten bespaart bijna niets",prices_chart:"Prijzen voor de komende uren",price:"Prijs per kWh",run:"Beurt",not_published:"Nog niet bekend",cost_now:"Kosten nu",cost_then:"Kosten dan",saving:"Besparing",finish_by:"Klaar om",any_time:"Maakt niet uit",arm:"Beurt uitstellen",arm_first:"De machine draait nu. Stel de volgende beurt uit voordat je die start.",cancel:"Annuleren",cancel_hold:"Niet meer wachten",armed_armed:"PlugSense onderbreekt de stroom in de eerste minuut en geeft die op het goedkoopste moment terug.",armed_holding:"Je krijgt bericht als de machine niet vanzelf verdergaat.",armed_resuming:"De stroom is terug. PlugSense controleert of de machine verdergaat.",cheapest_at:"Het goedkoopst buiten je gewoontes, ook voor een uitgestelde beurt: {time}.",not_due:"Volgens je gewoontes is er nog geen beurt nodig.",typical_curve:"Berekend als een gewone machine, tot er een hele beurt is gezien.",no_run_seen:"Advies begint zodra er een hele beurt is gezien.",no_start_fits:"Geen start past bij de bekende prijzen, de stille uren en de eindtijd.",not_shiftable:"Advies is er voor wasmachines, drogers en vaatwassers. Voor een ander apparaat zet je het aan in de instellingen van de stekker.",no_tariff:"Kies je tarief in de opties van PlugSense om te zien wanneer een beurt het goedkoopst is.",no_prices:"Je prijsbron heeft geen prijzen voor de komende uren. Zodra die er zijn, komt het advies terug.",overview:"Overzicht",plugs:"Stekkers",no_plugs:"Er zijn nog geen stekkers. Voeg ze toe aan PlugSense onder Instellingen, Apparaten en diensten.",show_running:"Nu in bedrijf",show_attention:"Vraagt aandacht",show_standby:"Sluipverbruik",show_saved:"Besparing",none_running:"Er draait niets",none_running_hint:"Apparaten staan hier zolang ze in gebruik zijn",none_attention:"Niets te melden",none_attention_hint:"Geen afwijking, alle stekkers bereikbaar",none_standby:"Nog geen stand-by gevonden",none_standby_hint:"Stekkers staan hier zodra hun stand-by is geleerd",none_saved:"Nog niets bespaard",none_saved_hint:"Een proefdraai toont eerst wat elk schema zou besparen",plug_stopped:"PlugSense is hier gestopt: zie Reparaties",standby_a_year:"Energie per jaar",cost_a_year:"Kosten per jaar",schedule_on:"Schema staat aan",a_year:"{amount} per jaar",more:"En nog {count}"};var K5={de:n5,en:t2,fr:p5,nl:m5};function V1(M){let C=K5[M.split("-")[0]??""]??t2;return(H,V={})=>C[H].replace(/\{(\w+)\}/g,(L,e)=>V[e]??"")}var g=(M,C)=>V1(document.documentElement.lang)(M,C);var D1=["running","attention","standby","saved"];function l5(M){return{select:{mode:"dropdown",options:M.map(([C,H])=>({value:C,label:g(H)}))}}}var Y5={device_id:()=>({required:!0,selector:{device:{filter:{integration:"plugsense"},entity:{domain:"binary_sensor"}}}}),name:()=>({selector:{text:{}}}),hide_chart:()=>({selector:{boolean:{}}}),hide_schedule:()=>({selector:{boolean:{}}}),layer:()=>({selector:l5(C1.map(M=>[M,M]))}),weeks:()=>({selector:{number:{min:1,max:8,mode:"slider"}}}),show:()=>({required:!0,selector:l5(D1.map(M=>[M,`show_${M}`]))})};function R(...M){return{schema:M.map(C=>({name:C,...Y5[C]()})),computeLabel:({name:C})=>g(C)}}function L1(M,C){return{device_id:T(M,C)[0]??T(M,"mode")[0]??""}}var X5={washing_machine:S1,dishwasher:c2,dryer:E2,fridge:g2,air_conditioner:m2,entertainment:D2,computer:S2,monitor:b2,printer:B2,kitchen:u2,always_on:F2,pump:T2,heater:R2,charger:l2,medical:k2};function v5(M){return X5[M]??D}function f(M){return o`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${M}></path></svg>`}function O({icon:M,tone:C,title:H,detail:V,value:L,open:e}){let r=o`
    <span class="disc ${C}">${f(M)}</span>
    <span class="lines"><span class="title">${H}</span> <span class="detail">${V}</span></span>
    ${L?o`<span class="value">${L}</span>`:d}
  `;return e?o`<button class="tile" @click=${e}>${r}</button>`:o`<div class="tile">${r}</div>`}function y(M,C,H){return o`
    <div class="notice" role="status">
      ${f(M)}
      <p>${C}</p>
      ${H?o`<a href=${H.href}>${H.text}</a>`:d}
    </div>
  `}function j(M){let C=M.filter(H=>H!==!1);return o`<dl class="figures">${C.map(([H,V])=>o`<div><dt>${H}</dt><dd>${V}</dd></div>`)}</dl>`}function E1(M){return o`<span class="bar" aria-hidden="true"><span style="width:${M*100}%"></span></span>`}function S(...M){return M.filter(Boolean).join(" · ")}var F=x`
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
  .alert > div { display: flex; flex-direction: column; align-items: start; gap: 4px; min-width: 0; padding-top: 2px; }
  .alert strong { font-weight: var(--medium); }
  .alert .control { min-height: 36px; margin-top: 4px; }

  @media (forced-colors: active) {
    .control, .alert { border: 1px solid; }
    .bar { forced-color-adjust: none; }
  }
`;var J5={attribute:!0,type:String,converter:o1,reflect:!1,hasChanged:O1},C3=(M=J5,C,H)=>{let{kind:V,metadata:L}=H,e=globalThis.litPropertyMetadata.get(L);if(e===void 0&&globalThis.litPropertyMetadata.set(L,e=new Map),V==="setter"&&((M=Object.create(M)).wrapped=!0),e.set(H.name,M),V==="accessor"){let{name:r}=H;return{set(t){let i=C.get.call(this);C.set.call(this,t),this.requestUpdate(r,i,M,!0,t)},init(t){return t!==void 0&&this.C(r,void 0,M,t),t}}}if(V==="setter"){let{name:r}=H;return function(t){let i=this[r];C.call(this,t),this.requestUpdate(r,i,M,!0,t)}}throw Error("Unsupported decorator location: "+V)};function $1(M){return(C,H)=>typeof H=="object"?C3(M,C,H):((V,L,e)=>{let r=L.hasOwnProperty(e);return L.constructor.createProperty(e,V),r?Object.getOwnPropertyDescriptor(L,e):void 0})(M,C,H)}function W1(M){return $1({...M,state:!0,attribute:!1})}var i2={status:"loading"},o2=class{constructor(C,H){this.connection=C;this.request=H;this.latest=i2;this.hosts=new Set;this.attempt=0;this.open=async()=>{this.end();let C=this.attempt,H=V=>{if(C===this.attempt){this.latest=V;for(let L of this.hosts)L.requestUpdate()}};try{let V=await this.connection.subscribeMessage(H,{...this.request},{resubscribe:!1});C===this.attempt?this.unsubscribe=V:await V()}catch{H(i2),C===this.attempt&&(this.retry=window.setTimeout(this.open,3e3))}};this.forget=()=>{this.attempt++,this.unsubscribe=void 0,window.clearTimeout(this.retry)};C.addEventListener("ready",this.open),C.addEventListener("disconnected",this.forget),this.open()}close(){this.connection.removeEventListener("ready",this.open),this.connection.removeEventListener("disconnected",this.forget),this.end()}end(){this.unsubscribe?.().catch(()=>{}),this.forget()}},M1=new Map,I1=class{constructor(C){this.host=C;this.key="";C.addController(this)}get data(){return M1.get(this.key)?.latest??i2}follow(C,H){let V=H?JSON.stringify(H):"";if(V===this.key||(this.hostDisconnected(),!H))return;let L=M1.get(V)??new o2(C,H);M1.set(V,L),L.hosts.add(this.host),this.key=V}hostConnected(){this.host.requestUpdate()}hostDisconnected(){let{key:C}=this,H=M1.get(C);this.key="",H?.hosts.delete(this.host),window.setTimeout(()=>{H&&!H.hosts.size&&M1.get(C)===H&&(M1.delete(C),H.close())})}};var H3={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},x5=["monday","tuesday","wednesday","thursday","friday","saturday","sunday"],V3=1704067200,a2=class{constructor(C,H){this.locale=C;this.homeZone=H;this.numbers=new Map;this.dates=new Map;this.language=C.language;let V=Intl.DateTimeFormat().resolvedOptions().timeZone;this.zone=C.time_zone==="local"&&/^(?!Etc\/Unknown)[A-Z]/.test(V??"")?V:H;let L=new Intl.DateTimeFormat(C.time_format==="system"?void 0:this.language,{hour:"numeric"}).resolvedOptions().hour12;this.twelveHours=C.time_format==="12"||C.time_format!=="24"&&L===!0}get firstWeekday(){if(x5.includes(this.locale.first_weekday))return x5.indexOf(this.locale.first_weekday);let C=new Intl.Locale(this.language);return((C.getWeekInfo?.()??C.weekInfo)?.firstDay??1)-1}number(C,H=C!==0&&Math.abs(C)<10?1:0){return this.digits(C,{maximumFractionDigits:H})}watts(C){return`${this.number(C)} W`}roundWatts(C){return C<1e3?this.watts(C):`${this.number(C/1e3,2)} kW`}kwh(C){let H=!C||C>=10?0:C<1?2:1;return`${this.digits(C,{minimumFractionDigits:H,maximumFractionDigits:H})} kWh`}percent(C){return this.digits(C,{style:"percent"})}money(C,H){let V=Math.abs(C)<.005?0:C;return/^[A-Z]{3}$/.test(H)?this.digits(V,{style:"currency",currency:H,currencyDisplay:"narrowSymbol"}):`${this.number(V,2)} ${H}`}count(C,H){return new Intl.NumberFormat(this.language,{style:"unit",unit:H,unitDisplay:"long"}).format(C)}duration(C){let[H,V]=[Math.floor(Math.round(C)/60),Math.round(C)%60];return[H?`${H} h`:"",V||!H?`${V} min`:""].filter(Boolean).join(" ")}time(C){return this.date({...this.hourStyle,minute:"2-digit"}).format(C*1e3)}span(C,H){return`${this.time(C)} – ${this.time(H)}`}hour(C){let H=this.twelveHours?void 0:"2-digit";return this.date({...this.hourStyle,minute:H,timeZone:"UTC"}).format(C*3600*1e3)}weekday(C,H){return this.date({weekday:H,timeZone:"UTC"}).format((V3+C*86400)*1e3)}day(C){let H=this.daysAway(C);return Math.abs(H)<=1?new Intl.RelativeTimeFormat(this.language,{numeric:"auto"}).format(H,"day"):this.date({day:"numeric",month:"short"}).format(C*1e3)}moment(C){return this.daysAway(C)?`${this.day(C)} ${this.time(C)}`:this.time(C)}wallClock(C){let H={year:"numeric",month:"numeric",day:"numeric",hour:"numeric",minute:"numeric"},V=this.date({...H,hourCycle:"h23"},"en-US").formatToParts(C*1e3),L=r=>Number(V.find(t=>t.type===r)?.value),e=Date.UTC(L("year"),L("month")-1,L("day"))/1e3/86400;return{day:e,weekday:(e+3)%7,hour:L("hour"),minute:L("minute")}}capital(C){return C.charAt(0).toLocaleUpperCase(this.language)+C.slice(1)}get hourStyle(){return this.twelveHours?{hour:"numeric",hourCycle:"h12"}:{hour:"2-digit",hourCycle:"h23"}}daysAway(C){return this.wallClock(C).day-this.wallClock(Date.now()/1e3).day}digits(C,H){let V=this.locale.number_format,L=V==="system"?void 0:H3[V]??this.language,e=()=>new Intl.NumberFormat(L,{...H,useGrouping:V!=="none"});return s5(this.numbers,H,e).format(C)}date(C,H=this.language){return s5(this.dates,C,()=>new Intl.DateTimeFormat(H,{timeZone:this.zone,...C}))}};function s5(M,C,H){let V=JSON.stringify(C),L=M.get(V)??H();return M.set(V,L),L}var Z5=new WeakMap;function u5({locale:M,config:C}){let H=Z5.get(M),V=H?.homeZone===C.time_zone?H:new a2(M,C.time_zone);return Z5.set(M,V),V}async function S5(M,C){return(await window.loadCardHelpers()).showConfirmationDialog(M,C)}function c5(M,C){M.dispatchEvent(new CustomEvent("hass-more-info",{bubbles:!0,composed:!0,detail:{entityId:C}}))}var A2="/config/integrations/integration/plugsense",L3={unchosen:D,loading:K,stopped:q1,removed:q1,forbidden:f2},q=class extends P{constructor(){super(...arguments);this.feed=new I1(this);this.watched=new Set;this.otherReason=!1;this.hasTexts=!1}setConfig(H){this.config=H}getCardSize(){return 6}getGridOptions(){return{columns:12,min_columns:9,rows:"auto"}}get say(){return V1(this.hass.locale.language)}get format(){return u5(this.hass)}text(H,V){return this.hass.localize(`component.plugsense.${H}`,V)}stateText(H,V){return this.text(`entity.sensor.${H}.state.${V}`)}stateOf(H){return H&&this.watched.add(H),this.hass.states[H??""]}async act(H,V,L){await this.hass.callService(H,V,L).catch(()=>this.requestUpdate())}nameOf(H){return Q(this.hass,H.device_id)??H.name}plugTile(H,V="mode"){let{say:L,format:e}=this,r=this.stateOf(H.power_sensor),t=H1(this.hass,H.device_id)[V]??H.power_sensor,i=H.available&&r&&Number.isFinite(Number.parseFloat(r.state)),a=H.mode?this.stateText("mode",H.mode):L("learning"),A=H.held_until&&L("held_until",{time:e.moment(H.held_until)}),n=H.minutes_left!==null?L("left",{duration:e.duration(H.minutes_left)}):H.run_start!==null&&L("since",{time:e.moment(H.run_start)});return{icon:v5(H.appliance),tone:H.available?H.mode==="active"||H.run_start!==null?"active":"quiet":"warning",title:this.nameOf(H),detail:H.available?A||S(a,n):L("unavailable"),value:i?H.mode==="off"?e.watts(0):this.hass.formatEntityState(r):void 0,open:()=>c5(this,t)}}requestUpdate(...H){this.otherReason||=H[0]!=="hass",super.requestUpdate(...H)}shouldUpdate(H){if(!this.hass||!this.config||!this.isConnected)return!1;this.feed.follow(this.hass.connection,this.request());let V=H.get("hass"),L=["locale","localize","config","entities","devices","formatEntityState"],e=this.otherReason||!V||L.some(r=>V[r]!==this.hass[r])||[...this.watched].some(r=>V.states[r]!==this.hass.states[r]);return this.otherReason=!1,e}render(){let{data:H}=this.feed;return this.watched.clear(),H.status==="ready"&&!this.hasTexts&&(this.hasTexts=!0,this.hass.loadBackendTranslation("common","plugsense").catch(()=>{this.hasTexts=!1})),o`<ha-card>${H.status==="ready"?this.renderData(H):this.renderAbsent(H)}</ha-card>`}renderAbsent({status:H}){let V=this.request()?H:"unchosen",L=this.config.name||Q(this.hass,this.config.device_id),e=V==="stopped"&&this.hass.user?.is_admin?{text:this.say("settings"),href:A2}:void 0;return o`
      ${L?O({icon:D,tone:"quiet",title:L}):d}
      ${y(L3[V],this.say(`absent_${V}`),e)}
    `}};r1([$1({attribute:!1})],q.prototype,"hass",2),r1([W1()],q.prototype,"config",2);var _=class extends q{nameOf(C){return this.config.name||super.nameOf(C)}requestFor(C,H={}){let{device_id:V}=this.config;return V?{type:`plugsense/subscribe_${C}`,device_id:String(V),...H}:void 0}};var l1=class extends _{constructor(){super(...arguments);this.cursor=new B(this)}static getStubConfig(H){return L1(H,"best_start")}static getConfigForm(){return R("device_id","name")}request(){return this.requestFor("best_time")}renderData(H){let{say:V}=this,L=O(this.head(H)),e=this.hass.user?.is_admin?{text:V("settings"),href:A2}:void 0,r=H.applies?H.has_tariff?!H.prices.length&&y(K,V("no_prices")):y(x2,V("no_tariff"),e):y(S1,V("not_shiftable"),e);if(r&&H.armed==="idle")return o`${L}${r}`;let t=this.hint(H);return o`
      ${L}
      ${this.renderArmed(H)}
      ${r||i5(H,this.cursor,this.format,V)}
      <div class="footer">
        ${H.run?this.renderCosts(H,H.run):d}
        ${t?o`<p class="hint">${t}</p>`:d}
        <div class="controls">${this.renderDeadline(H)}${H.armable?this.renderArm(H):d}</div>
      </div>
    `}head(H){let{say:V,format:L}=this,{run:e}=H,r={...this.plugTile(H,"best_start"),value:void 0};if(!e)return r;if(e.why==="now")return{...r,tone:"good",detail:V("run_now"),value:V("now")};let t=S(V(`run_${e.why}`),L.day(e.start));return{...r,tone:e.why==="cheapest"?"quiet":"good",detail:t,value:L.time(e.start)}}hint(H){let{say:V,format:L}=this,{run:e,cheapest_start:r}=H;return H.armed!=="idle"?"":e?[!H.available&&V("unavailable_hint"),H.available&&H.armable&&H.run_start!==null&&V("arm_first"),H.typical_curve&&V("typical_curve"),e.why==="cheapest"&&!H.due&&H.run_start===null&&V("not_due"),e.why==="best"&&r&&V("cheapest_at",{time:L.moment(r)})].filter(Boolean).join(" "):V(H.curve.length?"no_start_fits":"no_run_seen")}renderCosts({cost_now:H,currency:V},{cost:L,why:e}){let{say:r,format:t}=this,i=e!=="now",a=H!==null&&L!==null&&Math.max(0,Math.round(H*100)-Math.round(L*100))/100;return j([H!==null&&[r("cost_now"),t.money(H,V)],i&&L!==null&&[r("cost_then"),t.money(L,V)],i&&a!==!1&&[r("saving"),t.money(a,V)]])}renderArmed(H){let V=(r,t,i,a)=>o`
      <div class="alert ${r}" role="status">
        ${f(t)}
        <div>${i?o`<strong>${i}</strong>`:d}<p>${a}</p></div>
      </div>
    `,L=H.outcome&&this.text(`common.armed_${H.outcome}`,{name:this.nameOf(H)});if(L)return V("warning",Z1,"",L);if(H.armed==="idle")return d;let e=H.armed==="holding"?K1:w2;return V("active",e,this.stateText("armed_run",H.armed),this.say(`armed_${H.armed}`))}renderDeadline({device_id:H,deadlines:V,finish_by:L}){let{say:e,format:r}=this,t=a=>a?r.capital(r.moment(a)):e("any_time"),i=a=>{let A=a.target.value;return this.act("plugsense","set_finish_by",A?{device_id:H,time:A}:{device_id:H})};return o`
      <div class="control menu">
        ${f(h2)}
        <span class="lines" aria-hidden="true"><span class="detail">${e("finish_by")}</span><span>${t(L)}</span></span>
        ${f(y2)}
        <select aria-label=${e("finish_by")} @change=${i}>
          <option value="" .selected=${p1(!L)}>${t(null)}</option>
          ${V.map(([a,A])=>o`<option value=${A} .selected=${p1(a===L)}>${t(a)}</option>`)}
        </select>
      </div>
    `}renderArm({device_id:H,armed:V,available:L,run_start:e}){let r=V==="armed"||V==="holding";return o`
      <button
        class="control ${r?"":"filled"}"
        ?disabled=${!r&&(!L||e!==null||V==="resuming")}
        @click=${()=>this.act("plugsense",r?"cancel_run":"arm_run",{device_id:H})}
      >
        ${f(r?Z2:K1)}
        ${this.say(V==="holding"?"cancel_hold":r?"cancel":"arm")}
      </button>
    `}};l1.styles=[F,J,t5,x`
      .controls { display: flex; gap: 8px; }
      .controls > * { flex: 1; min-width: 0; }
      .menu { position: relative; justify-content: start; padding-inline-end: 6px; font-weight: normal; }
      .menu .lines span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
      .menu select { position: absolute; inset: 0; width: 100%; background: var(--card-background-color); opacity: 0; }
      @container (max-width: 330px) { .controls .icon:first-child { display: none; } }
      .menu:has(:focus-visible) { outline: 2px solid var(--primary-color); outline-offset: 2px; }
    `];var d2=86400/900,g5=x`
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
`;function U1(M,C,H,V){let L=[];return M.forEach((e,r)=>{if(e===null)return;let t=C+r*900;(M[r-1]??null)===null&&L.push([[H(t),V(e)]]),L.at(-1)?.push([H(t+900/2),V(e)]),(M[r+1]??null)===null&&L.at(-1)?.push([H(t+900),V(e)])}),L}function h5(M,C,H){let V=(L,e)=>X([.08,.92].map(r=>[H(e+r*3600),100-L*100]),100);return M.map((L,e)=>L?V(L,C+e*3600):"").join("")}function M3(M,C,H,V){let L=C-d2,e=M.slot_start+L*900,r=p=>p.some(([v,s])=>v<e+900&&e<s),t=H.capital(H.moment(e));if(L<0){let p=M.past_watts[C]??null,v=M.past_use?.[Math.floor(C/4)]??null,s=p!==null?H.watts(p):V(r(M.cuts)?"cut":"no_data");return{title:t,lines:[[V("power"),s],v!==null&&[V("in_use"),H.percent(v)]]}}let i=M.forecast_watts?.[L]??null,[a,A]=[M.band?.[0][L]??null,M.band?.[1][L]??null],n=M.chances?.[Math.floor(L/4)];return{title:t,lines:[[V("forecast"),i===null?V("no_data"):H.watts(i)],a!==null&&A!==null&&H.number(a)!==H.number(A)&&[V("likely"),`${H.number(a)} – ${H.watts(A)}`],n!==void 0&&[V("chance"),H.percent(n)],r(M.plan)&&[V("schedule"),V(M.schedule?.enabled?"planned_cut":"dry_cut")]]}}function O5(M,C,H,V){let L=M.slot_start,e=G(L-86400,L+86400),[r,t]=M.band??[[],[]],i=[...M.past_watts,...M.forecast_watts??[],...t].filter(m=>m!==null),a=T1(i,1),A=G(a[0]??1,0),n=R1(a,m=>H.roundWatts(m)),p=U1(M.past_watts,L-86400,e,A),v=[...U1(t,L,e,A).flat(),...U1(r,L,e,A).flat().reverse()],s=[...M.cuts,...M.plan],l=m=>o`<svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">${m}</svg>`;return o`
    <div class="chart days">
      ${n.labels}
      <div class="plot" aria-hidden="true">
        ${n.grid}
        ${s.map(([m,u])=>o`<div class="hatched" style=${m1(e,m,u)}></div>`)}
        ${l(e2`
          <path class="band" d=${z(v)}></path>
          <path class="under" d=${p.map(m=>X(m,100)).join("")}></path>
          <path class="measured" d=${p.map(z).join("")}></path>
          <path class="forecast" d=${U1(M.forecast_watts??[],L,e,A).map(z).join("")}></path>
        `)}
        <div class="mark" style="left:50%"></div>
        <span class="flag" style="left:50%">${V("now")}</span>
      </div>
      ${M.past_use?o`
            <span class="lane-name" aria-hidden="true">${V("use")}</span>
            <div class="lane">
              ${l(e2`
                <path opacity="0.45" d=${h5(M.past_use,L-86400,e)}></path>
                <path d=${h5(M.chances??[],L,e)}></path>
              `)}
              <div class="mark" style="left:50%"></div>
            </div>
          `:o`<div style="grid-area:2/2"></div>`}
      ${F1(H,L-86400,L+86400)}
      ${C.render({label:V("days_chart"),columns:2*d2,rows:1,first:d2,describe:m=>M3(M,m,H,V)})}
    </div>
    ${M.forecast_watts||s.length?_1([["key-measured",V(M.smoothed?"smoothed":"power")],!!M.forecast_watts&&["key-forecast",V("forecast")],!!M.chances&&["key-use",V("chance")],s.length>0&&["hatched",V(M.schedule?.enabled||!M.plan.length?"cut":"dry_cut")]]):d}
  `}var e3=["starts_itself","wrong_switch","new_device"],v1=class extends _{constructor(){super(...arguments);this.cursor=new B(this)}static getStubConfig(H){return L1(H,"keep_on")}static getConfigForm(){return R("device_id","name","hide_chart","hide_schedule")}request(){return this.requestFor("plug")}renderData(H){let{say:V,format:L,config:e}=this,r=this.plugTile(H),t=H.available&&H.run_start===null&&H.mode!=="active"&&!H.held_until&&H.last_run_end,i=H.forecast_watts||H.past_watts.some(A=>A!==null),a=()=>i?O5(H,this.cursor,L,V):y(u1,V("no_slots"));return o`
      ${O({...r,tone:H.alarm?"warning":r.tone,detail:S(r.detail,t?V("last_used",{time:L.moment(t)}):"")})}
      ${H.available?d:o`<p class="hint" role="status">${V("unavailable_hint")}</p>`}
      ${H.alarm?this.renderAlarm(H.alarm):d}
      ${H.reading_history||H.learned_percent<100?this.renderLearning(H):d}
      ${e.hide_chart?d:a()}
      ${H.schedule&&!e.hide_schedule?o`<div class="footer">${this.renderSchedule(H,H.schedule)}</div>`:d}
    `}entity(H){return H1(this.hass,this.config.device_id)[H]}renderLearning(H){let V=H.learned_percent/100,L=this.say(H.reading_history?"reading_history":"learned",{percent:this.format.percent(V)});return o`<div class="learning"><p class="hint">${L}</p>${E1(V)}</div>`}renderAlarm(H){let{say:V,format:L}=this,e={seen:L.number(H.seen),usual:L.number(H.usual)},r=this.entity("mark_normal"),t=S(L.capital(V("since",{time:L.moment(H.since)})),H.extra_kwh>0&&V("extra",{energy:L.kwh(H.extra_kwh)}));return o`
      <div class="alert warning">
        ${f(Z1)}
        <div>
          <strong role="alert">${this.stateText("anomaly_kind",H.kind)}</strong>
          <p>${this.text(`common.seen_${H.kind}`,e)} ${this.text(`common.causes_${H.kind}`)}</p>
          <p class="hint">${t}</p>
          ${r?o`
                <button class="control" @click=${()=>this.act("button","press",{entity_id:r})}>
                  ${this.text("entity.button.mark_normal.name")}
                </button>
              `:d}
        </div>
      </div>
    `}renderSchedule(H,V){let{say:L}=this,e=e3.includes(V.status),r=this.stateText("schedule_status",V.status);if(V.refused&&!V.enabled)return o`<p class="hint refusal">${f(_2)}${r}</p>`;let t=e||V.status==="restoring",i=V.enabled?this.outlook(H,V,r):this.dryRun(V),a=this.stateOf(this.entity("schedule"));return o`
      <div class="row">
        ${O({icon:u1,tone:t?"warning":V.enabled?"good":"quiet",title:L("schedule_title"),detail:e?`${r}
${L("see_repairs")}`:t?r:i})}
        <ha-switch
          .checked=${p1(V.enabled)}
          .disabled=${!a||a.state==="unavailable"}
          @change=${()=>this.turn(H,V,!V.enabled)}
        ><span class="unseen">${L("schedule_of",{name:this.nameOf(H)})}</span></ha-switch>
      </div>
      ${this.renderLedger(H.currency,V)}
      ${V.enabled?this.renderKeepOn(H,V):d}
    `}dryRun({ledger:H}){let{days:V}=H;return V?this.say("dry_run_for",{days:this.format.count(V,"day")}):this.say("dry_run")}outlook({plan:[H]},V,L){let{say:e,format:r}=this;if(V.keep_on_until)return e("kept_on_until",{time:r.moment(V.keep_on_until)});if(!H||V.refused)return L;let t=V.status==="cut";return`${L}
${r.capital(e(t?"back_on":"next_cut",{time:r.moment(H[t?1:0])}))}`}renderLedger(H,{enabled:V,ledger:L}){let{say:e,format:r}=this,t=e("of",{some:r.number(L.blocked),all:r.number(L.uses)});return j([[e(V?"saved":"would_save"),r.kwh(L.kwh)],L.money!==null&&[e(V?"worth":"worth_about"),r.money(L.money,H)],[e("blocked"),t]])}renderKeepOn({device_id:H},{keep_on_until:V}){return o`
      <button class="control" @click=${()=>this.act("plugsense","keep_on",V?{device_id:H,hours:0}:{device_id:H})}>
        ${f(V?u1:D)}
        ${V?this.say("resume_schedule"):this.text("entity.button.keep_on.name")}
      </button>
    `}async turn(H,V,L){let{say:e}=this,r=[e("ask_text"),e("ask_pairing",{switch:V.switch_name,meter:V.meter_name}),e("ask_network"),...V.needs_warning?[e("ask_computer")]:[]],t={title:e("ask_title",{name:this.nameOf(H)}),text:r.map((i,a)=>o`${a?o`<br /><br />`:d}${i}`),confirmText:e("turn_on")};if(L&&!await S5(this,t))return this.requestUpdate();L&&V.needs_warning&&this.hass.user?.is_admin&&await this.hass.callWS({type:"plugsense/accept_warning",device_id:H.device_id}).then(()=>!0).catch(()=>!1)||await this.act("switch",L?"turn_on":"turn_off",{entity_id:this.entity("schedule")})}};v1.styles=[F,J,g5,x`
      .row { display: flex; align-items: center; gap: 10px; }
      .row .disc { background: none; }
      .row .detail { color: var(--secondary-text-color); white-space: pre-line; }
      .row ha-switch { flex: none; }
      .learning { display: grid; gap: 4px; }
      .refusal { display: flex; align-items: center; gap: 8px; }
      .refusal .icon { width: 18px; height: 18px; }
    `];var r3={running:P2,attention:s2,standby:K,saved:O2},x1=class extends q{static getStubConfig(){return{show:"standby"}}static getConfigForm(){return R("show")}setConfig(C){if(!D1.includes(C.show))throw new Error(g("bad_choice",{key:"show",choices:D1.join(", ")}));super.setConfig(C)}getCardSize(){return 3}request(){return{type:"plugsense/subscribe_summary"}}renderData(C){return o`<h2>${this.say(`show_${this.config.show}`)}</h2>${this.renderList(C)}`}renderList(C){let{say:H,format:V}=this,L=this.config.show,{count:e,plugs:r}=C[L];if(!e){let a=L==="attention"?"good":"quiet";return O({icon:r3[L],tone:a,title:H(`none_${L}`),detail:H(`none_${L}_hint`)})}let t=r[0]?.standby_kwh||1,i=a=>o`
      <li>${O(this[L](a,C))}${L==="standby"?E1((a.standby_kwh??0)/t):d}</li>
    `;return o`
      ${this.renderTotals(C)}
      <ul>${r.map(i)}</ul>
      ${e>r.length?o`<p class="hint">${H("more",{count:V.number(e-r.length)})}</p>`:d}
    `}renderTotals({totals:C,price:H,currency:V}){let{say:L,format:e}=this;return this.config.show==="standby"?j([[L("standby_a_year"),e.kwh(C.standby_kwh)],H!==null&&[L("cost_a_year"),e.money(C.standby_kwh*H,V)]]):this.config.show!=="saved"?d:j([[L("saved"),e.kwh(C.saved_kwh)],C.saved_kwh>0&&C.saved_money!==null&&[L("worth"),e.money(C.saved_money,V)],C.dry_run_kwh>0&&[L("would_save"),e.kwh(C.dry_run_kwh)]])}running(C){return this.plugTile(C)}attention(C){let{say:H,format:V}=this,{alarm:L}=C,e={...this.plugTile(C,L?"anomaly":"mode"),tone:"warning",value:void 0};if(C.failed)return{...e,detail:H("plug_stopped")};if(!L)return e;let r=H("since",{time:V.moment(L.since)});return{...e,detail:S(this.stateText("anomaly_kind",L.kind),r)}}standby(C,{price:H,currency:V}){let{say:L,format:e}=this,r=C.standby_kwh??0;return{...this.plugTile(C,"standby_energy"),tone:"quiet",detail:S(e.watts(C.standby_watts??0),H!==null&&L("a_year",{amount:e.kwh(r)})),value:H===null?e.kwh(r):e.money(r*H,V)}}saved(C,{currency:H}){let{say:V,format:L}=this,e=this.plugTile(C,"schedule");if(!C.scheduled&&!C.saved_kwh)return{...e,tone:"quiet",detail:V("dry_run"),value:L.kwh(C.dry_run_kwh)};let r=S(V(C.scheduled?"schedule_on":"saved"),C.saved_money!==null&&L.money(C.saved_money,H));return{...e,tone:"good",detail:r,value:L.kwh(C.saved_kwh)}}};x1.styles=[F,x`
      h2 { margin: 0; font-size: var(--ha-font-size-l, 16px); font-weight: var(--medium); line-height: 24px; }
      ul { display: grid; grid-template-columns: 100%; gap: 12px; list-style: none; }
      .figures + ul { margin: 0 -12px; padding: 12px 12px 0; border-top: 1px solid var(--divider-color); }
      .value { font-size: inherit; font-weight: var(--medium); }
      .figures dd { font-size: var(--ha-font-size-xl, 20px); font-weight: normal; line-height: 28px; }
      li .bar { margin-top: 4px; margin-inline-start: 46px; }
    `];var e1=class extends _{constructor(){super(...arguments);this.cursor=new B(this)}static getStubConfig(H){return{...L1(H,"keep_on"),layer:"power",weeks:4}}static getConfigForm(){return R("device_id","name","layer","weeks")}setConfig(H){let{layer:V="power",weeks:L=4}=H;if(!C1.includes(V))throw new Error(g("bad_choice",{key:"layer",choices:C1.join(", ")}));if(!Number.isInteger(L)||L<1||L>8)throw new Error(g("bad_choice",{key:"weeks",choices:"1 – 8"}));this.chosen=void 0,super.setConfig(H)}request(){return this.requestFor("week",{weeks:this.config.weeks??4,time_zone:this.format.zone})}renderData(H){let{say:V,format:L}=this,e=this.chosen??this.config.layer??"power",r=H.days_seen,t=r>=14&&r%7===0?L.count(r/7,"week"):L.count(r,"day"),i=S(V("typical_week"),r>0&&V("from",{period:t}),!H.available&&V("unavailable")),a=O({...this.plugTile(H),detail:i,value:void 0});if(!r)return o`${a}${y(v2,V("no_slots"))}`;let A=e==="cuts"&&!H.planned.length&&!H.cuts.some(Boolean),n=p=>{this.chosen=p};return o`
      ${a}
      ${a5(H,e,this.cursor,L,V)}
      ${A?o`<p class="hint empty" role="status">${V("no_cuts")}</p>`:d}
      <div class="layers" role="group" aria-label=${V("layer")}>
        ${C1.map(p=>o`
            <button class="control ${p}" aria-pressed=${p===e} @click=${()=>n(p)}>
              ${V(p)}
            </button>
          `)}
      </div>
    `}};e1.styles=[F,J,o5,x`
      .layers { display: flex; border-radius: var(--ha-card-features-border-radius, 12px); background: var(--wash); }
      .layers .control { flex: 1; min-height: 36px; background: none; font-weight: normal; }
      .layers .control[aria-pressed="true"] {
        background: color-mix(in srgb, var(--tone) 22%, transparent);
        box-shadow: inset 0 0 0 1px var(--tone);
        font-weight: var(--medium);
      }
      .empty { text-align: center; }
    `],r1([W1()],e1.prototype,"chosen",2);var G1=12,p2=3;function z1(M,C,H){return{type:"grid",column_span:p2,cards:[{type:"heading",heading:M,icon:C},...H]}}function n2(M,C){return C.map(H=>({type:`custom:plugsense-${M}-card`,device_id:H}))}function t3(){let M=H=>({type:"custom:plugsense-summary-card",show:H}),C={type:"grid",columns:1,square:!1,cards:[M("running"),M("attention")]};return{type:"grid",column_span:p2,cards:[{...C,grid_options:{columns:12}},M("standby"),M("saved")]}}function Q1(M){return{type:"sections",max_columns:p2,sections:M}}function k5(M,C,H){let V=T(M,"best_start").filter(r=>H.includes(r)),L=new Set(T(M,"keep_on")),e=[...H].sort((r,t)=>Number(L.has(t))-Number(L.has(r)));return[z1(C("plugs"),"mdi:power-plug-outline",n2("plug",e)),...V.length?[z1(C("best_time"),"mdi:cash-clock",n2("best-time",V))]:[]]}function f5(M,C){return z1(M("week"),"mdi:calendar-week-outline",n2("week",C))}function y5({note:M},C){let H=V1(C.locale.language),V=T(C,"mode"),L=e=>({type:"markdown",text_only:!0,content:e});return V.length?{...Q1([t3(),...V.length<=G1?k5(C,H,V):[]]),...M&&{header:{layout:"start",card:L(M)}}}:Q1([z1("PlugSense","mdi:power-plug-outline",[L(H("no_plugs"))])])}var j1=class extends HTMLElement{static async generate(C,H){return y5(C,H)}},s1=class extends HTMLElement{static getCreateSuggestions(){return{title:"PlugSense",icon:"mdi:power-plug-outline"}}static async generate(C,H){let V=V1(H.locale.language),L=T(H,"mode"),e=[{title:V("overview"),path:"overview",...y5(C,H)}];if(L.length>G1)for(let r=0;r<L.length;r+=G1){let t=L.slice(r,r+G1),i=[...new Set([t[0],t.at(-1)])].map(A=>Q(H,A)).join(" – "),a=[...k5(H,V,t),f5(V,t)];e.push({title:i,path:`plugs-${e.length}`,...Q1(a)})}else L.length&&e.push({title:V("week"),path:"week",...Q1([f5(V,L)])});return{title:C.title??"PlugSense",views:e}}};s1.noEditor=!0;var b5=[{type:"plugsense-plug-card",element:v1,word:"plug",needs:"mode"},{type:"plugsense-week-card",element:e1,word:"week",needs:"mode"},{type:"plugsense-best-time-card",element:l1,word:"best_time",needs:"best_start"},{type:"plugsense-summary-card",element:x1,word:"summary",needs:void 0}];function i3(){window.customCards??=[],window.customStrategies??=[];for(let{type:M,element:C,word:H,needs:V}of b5)customElements.define(M,C),window.customCards.push({type:M,preview:!0,get name(){return`PlugSense: ${g(H)}`},get description(){return g(`about_${H}`)},getEntitySuggestion(L,e){let r=L.entities[e]?.device_id;return V&&H1(L,r)[V]?{config:{type:`custom:${M}`,device_id:r}}:null}});customElements.define("ll-strategy-view-plugsense",j1),customElements.define("ll-strategy-dashboard-plugsense",s1),window.customStrategies.push({type:"plugsense",strategyType:"dashboard",name:"PlugSense",get description(){return g("about_dashboard")}})}customElements.get(b5[0].type)||i3();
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
